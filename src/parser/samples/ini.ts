import { isJsonObject, type JsonObject, setKey } from "../json.js";
import {
  elision,
  type Flaw,
  isElisionLine,
  isPlaceholder,
  type Line,
  linesOf,
  mistake,
  placeholder,
  quoted,
  type Reader,
} from "./reading.js";

const START = /^\s*(?:(?:[#;]|\.{3}).*\n\s*){0,50}(?:\[[^\]\n]+\]|[\w.:-]+ *=)/;
const SECTION = /^\[([^[\]"',=]+)\]\s*(?:[#;].*)?$/;
const OPTION = /^([\w<{$][^\s=]*?)\s*(?:=|:(?=\s|$))\s*/;
/** Without a section or a label, only lines that could not be code are taken for settings. */
const PLAIN_SETTING = /^(?:[a-z][\w.:-]*=|[a-z]\w*_\w* = )(?:<[^<>]+>|[\w./:@%$-]+(?:, ?[\w./:@%$-]+)*)$/;

interface Setting {
  section: string | undefined;
  key: string;
  lines: string[];
  indent: number;
}

/** Reads INI as oslo.config does: values are strings, and a repeated key gives a list of them. */
export const readIni: Reader = (text, language) => {
  const labelled = language === "ini";
  if (!labelled && !START.test(text)) return undefined;
  const lines = linesOf(text).filter((line) => !/^\s*(?:[#;]|$)/.test(line.text));
  const flaws: Flaw[] = [];
  const sections = new Set<string>();
  const settings: Setting[] = [];
  let section: string | undefined;
  let last: Setting | undefined;
  let sure = true;
  for (const line of lines) {
    const content = line.text.trim();
    const indent = line.text.search(/\S/);
    const header = SECTION.exec(content);
    const option = OPTION.exec(content);
    if (isElisionLine(content)) {
      flaws.push(elision(line.offset + indent, content.length));
    } else if (last && indent > last.indent) {
      last.lines.push(content);
    } else if (header?.[1]) {
      [section, last] = [header[1].trim(), undefined];
      sections.add(section);
    } else if (option?.[1]) {
      const value = content.slice(option[0].length);
      if (isPlaceholder(value)) flaws.push(placeholder(value, line.offset + indent + option[0].length));
      last = { section, key: option[1], lines: value ? [value] : [], indent };
      settings.push(last);
    } else {
      sure = false;
      flaws.push(...slipsIn({ text: content, offset: line.offset + indent }));
    }
  }

  const isPlain = () => lines.every((line) => PLAIN_SETTING.test(line.text)) && language !== "shell";
  if (!labelled && (settings.length === 0 || !(sections.size > 0 ? text.includes("=") : isPlain()))) return undefined;
  const value = sure ? settingsObject(sections, settings) : undefined;
  if (value) return { format: "ini", value, flaws };
  return labelled ? { format: "ini", flaws } : undefined;
};

function slipsIn({ text, offset }: Line): Flaw[] {
  if (/^\[[\w:.-]+$/.test(text)) return [mistake("unclosed-bracket", '"[" is never closed.', 'Add its "]".', offset)];
  const key = /^([a-z]+_\w+) +[^\s=]+$/.exec(text)?.[1];
  if (!key) return [];
  return [mistake("missing-equals", `"=" is missing after ${quoted(key)}.`, "Add it.", offset, key.length)];
}

/** Settings before the first section stand at the top, so one of them cannot share a section's name. */
function settingsObject(sections: Set<string>, settings: Setting[]): JsonObject | undefined {
  const top: JsonObject = {};
  for (const section of sections) setKey(top, section, {});
  for (const { section, key, lines } of settings) {
    const holder = section === undefined ? top : top[section];
    if (!isJsonObject(holder) || (section === undefined && sections.has(key))) return undefined;
    const earlier = Object.hasOwn(holder, key) ? holder[key] : undefined;
    const value = lines.join("\n");
    if (Array.isArray(earlier)) earlier.push(value);
    else setKey(holder, key, earlier === undefined ? value : [earlier, value]);
  }
  return top;
}
