import type * as Yaml from "yaml";
import { requireLazily } from "../package.js";
import { elision, type Flaw, isElisionLine, isPlaceholder, linesOf, mistake, type Reader } from "./reading.js";
import { YamlValues } from "./yaml-values.js";

const OPTIONS = {
  schema: "core",
  intAsBigInt: true,
  resolveKnownTags: false,
  prettyErrors: false,
  // The library's own check takes quadratic time.
  uniqueKeys: false,
} as const;

const ENTRY = /^ *(?:- +)?(?:[a-z_][\w.:-]*|"[^"]+"):(?: +[^\s].*)?$/;
const ITEM = /^ *(?:- +\S.*|#.*|---|\.{3}|)$/;
const PROSE_OR_CODE =
  /^ *(?:- +)?[^\s#]+ (?:[A-Za-z,']+ ){4}|^ *(?:try|else|finally|except):|^[^#"'\n]*(?:\w\(|[,;]$| = )/m;
const TEMPLATE = /\{[{%]|%\(\w+\)/;

/** Reads YAML 1.2. Several documents give a list. Text with no label is read only if each line looks the part. */
export const readYaml: Reader = (text, language) => {
  const labelled = language === "yaml";
  if (!labelled && !looksLikeYaml(text)) return undefined;
  const flaws: Flaw[] = [];
  const yaml: typeof Yaml = requireLazily("yaml");
  const documents = parse(yaml, blankElisions(text, flaws));
  const error = documents?.flatMap((document) => document.errors)[0];
  const values = new YamlValues(yaml, text, flaws);
  const value = documents && !error ? values.ofDocuments(documents) : undefined;
  // With no label, a repeated key more likely means that the text is no YAML.
  if (!labelled && flaws.some((flaw) => flaw.kind === "duplicate-key")) return undefined;
  if (value !== undefined) return { format: "yaml", value, flaws, outlines: values.outlines };
  if (!labelled) return undefined;
  if (error && error.code !== "RESOURCE_EXHAUSTION" && !isExcused(text, error.pos[0])) {
    const message = `The YAML does not parse: ${error.message.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())}.`;
    flaws.push(mistake("invalid-yaml", message, "Check the indentation and the quotes.", error.pos[0]));
  }
  return { format: "yaml", flaws };
};

function looksLikeYaml(text: string): boolean {
  if (!/^\s*(?:#.*\n\s*|---\n){0,50}(?:- +)?[a-z_"][^\s]*:\s/.test(text) || PROSE_OR_CODE.test(text)) return false;
  const lines = text.split("\n").filter((line) => !/^ *(?:#|$)/.test(line));
  return lines.length > 1 && lines.every((line) => ENTRY.test(line) || ITEM.test(line));
}

function parse(yaml: typeof Yaml, text: string): Yaml.Document.Parsed[] | undefined {
  try {
    return yaml.parseAllDocuments(text, OPTIONS);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Spaces take the place of each line of dots, so that offsets hold. Dots inside a block scalar are its text. */
function blankElisions(text: string, flaws: Flaw[]): string {
  let scalarIndent = Number.POSITIVE_INFINITY;
  const lines = linesOf(text).map(({ text: line, offset }) => {
    const indent = line.search(/\S/);
    if (indent < 0 || indent > scalarIndent) return line;
    scalarIndent = /[:-] [|>][-+\d]*$/.test(line) ? indent : Number.POSITIVE_INFINITY;
    if (!isElisionLine(line)) return line;
    flaws.push(elision(offset + indent, line.length - indent));
    return " ".repeat(line.length);
  });
  return lines.join("\n");
}

/** A template is not YAML until it is filled in, and nor is a line with a gap in it. */
function isExcused(text: string, offset: number): boolean {
  const end = text.indexOf("\n", offset);
  const line = text.slice(text.lastIndexOf("\n", offset - 1) + 1, end < 0 ? undefined : end);
  return TEMPLATE.test(text) || isPlaceholder(line) || /^ *(?:\$ |or$)/m.test(text);
}
