import { relative, resolve, sep } from "node:path";
import type { Ignore } from "ignore";
import { requireLazily } from "../parser/package.js";
import type { Doc8Settings } from "./doc8.js";
import { type Grades, requireRules, rulesNamed } from "./grading.js";
import type { Grade, LintSettings } from "./settings.js";

/** How one file is to be judged. */
export interface FilePolicy {
  grades: Grades;
  maxLineLength: number;
  allowLongTitles: boolean;
  /** An absolute path, false for none, or undefined to find it by its name. */
  template: string | false | undefined;
}

export interface Policy {
  of(file: string): FilePolicy;
  /** Whether doc8's `ignore-path` takes in a file or folder. */
  ignores(path: string): boolean;
}

export interface PolicySources {
  root: string;
  /** The weakest. */
  doc8?: Doc8Settings | undefined;
  settings?: LintSettings | undefined;
  /** The settings' file, for messages. */
  settingsFile?: string | undefined;
  /** The strongest. */
  options?: Doc8Settings | undefined;
}

interface Layer {
  applies(file: string): boolean;
  grades?: [string, Grade][];
  maxLineLength?: number | undefined;
  allowLongTitles?: boolean | undefined;
  template?: string | false | undefined;
}

const DEFAULT_LINE_LENGTH = 79;
const everywhere = () => true;

/** Merges all that the user has said. Throws an InputError for a rule that does not exist. */
export function createPolicy({ root, doc8, settings = {}, settingsFile, options }: PolicySources): Policy {
  const layerOf = (part: LintSettings, applies: Layer["applies"]): Layer => ({
    ...part,
    applies,
    grades: gradesIn(part.rules ?? {}, settingsFile ?? "The settings"),
    template: part.template && resolve(root, part.template),
  });
  const layers = [
    ...(doc8 ? doc8Layers(doc8) : []),
    layerOf(settings, everywhere),
    ...(settings.overrides ?? []).map((override) => layerOf(override, gitignoreMatcher(root, override.files))),
    ...(options ? doc8Layers(options) : []),
  ];
  const ignored = [doc8, options].flatMap((part) => part?.ignorePath.map((glob) => globMatcher(part, glob)) ?? []);
  return {
    of: (file) => merge(layers.filter((layer) => layer.applies(file))),
    ignores: (path) => ignored.some((matches) => matches(path)),
  };
}

function merge(layers: Layer[]): FilePolicy {
  const last = <Key extends keyof Layer>(key: Key) => layers.findLast((layer) => layer[key] !== undefined)?.[key];
  return {
    grades: new Map(layers.flatMap((layer) => layer.grades ?? [])),
    maxLineLength: last("maxLineLength") ?? DEFAULT_LINE_LENGTH,
    allowLongTitles: last("allowLongTitles") ?? false,
    template: last("template"),
  };
}

/** Codes come first, so that a rule's own name wins over the code that it shares with others. */
function gradesIn(rules: Record<string, Grade>, where: string): [string, Grade][] {
  return Object.entries(rules)
    .toSorted(([a], [b]) => Number(isCode(b)) - Number(isCode(a)))
    .flatMap(([name, grade]) => requireRules(name, where).map((rule): [string, Grade] => [rule.name, grade]));
}

function doc8Layers(doc8: Doc8Settings): Layer[] {
  // A code that no rule has belongs to a plug-in of doc8's.
  const off = (names: string[]) =>
    gradesIn(
      Object.fromEntries(names.filter((name) => !isCode(name) || rulesNamed(name).length > 0).map((n) => [n, "off"])),
      doc8.origin,
    );
  const { maxLineLength, allowLongTitles } = doc8;
  return [
    { applies: everywhere, grades: off(doc8.ignore), maxLineLength, allowLongTitles },
    ...doc8.ignorePathErrors.map((entry) => {
      const [glob = "", ...codes] = entry.split(";").map((part) => part.trim());
      return { applies: globMatcher(doc8, glob), grades: off(codes.filter(Boolean)) };
    }),
  ];
}

function isCode(name: string): boolean {
  return /^[A-Z]+\d+$/i.test(name);
}

function gitignoreMatcher(root: string, patterns: string[]): (file: string) => boolean {
  const createIgnore: (options: { allowRelativePaths: boolean }) => Ignore = requireLazily("ignore");
  const matcher = createIgnore({ allowRelativePaths: true }).add(patterns);
  return (file) => matcher.ignores(slashed(relative(root, file)));
}

/** A glob as doc8 reads it: from its folder, with `*` inside one name, and taking in all below a folder. */
function globMatcher({ folder }: Doc8Settings, glob: string): (path: string) => boolean {
  const source = slashed(relative(folder, resolve(folder, glob))).replace(
    /\*\*\/|\*+|\?|\[(!?)([^\]\\]+)\]|[.+^${}()|[\]\\]/g,
    (token, negation?: string, members?: string) => {
      if (members) return `[${negation ? "^" : ""}${members.replace(/(.)-(.)/g, inOrder)}]`;
      if (token === "**/") return "(?:.*/)?";
      if (token.startsWith("*")) return "[^/]*";
      return token === "?" ? "[^/]" : `\\${token}`;
    },
  );
  const pattern = new RegExp(`^${source || "(?!\\.\\./).*"}(?:/|$)`);
  return (path) => pattern.test(slashed(relative(folder, path)));
}

/** A range that runs backwards matches nothing in a glob, and is a fault in a regular expression. */
function inOrder(range: string, from: string, to: string): string {
  return from <= to ? range : "";
}

function slashed(path: string): string {
  return path.replaceAll(sep, "/");
}
