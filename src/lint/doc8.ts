import { join } from "node:path";
import { InputError } from "../parser/input-error.js";
import { isJsonObject } from "../parser/json.js";
import { readTextOrNothing } from "./read-text.js";

/** What doc8's settings, or its options, say. Paths are relative to `folder`. */
export interface Doc8Settings {
  /** The file or the option that they came from, for messages. */
  origin: string;
  folder: string;
  maxLineLength?: number | undefined;
  allowLongTitles?: boolean | undefined;
  ignore: string[];
  ignorePath: string[];
  /** Each is `PATH;CODE;CODE…`. */
  ignorePathErrors: string[];
}

export const DOC8_FILE_NAMES = ["doc8.ini", ".config/doc8.ini", "tox.ini", "pep8.ini", "setup.cfg", "pyproject.toml"];

/** The first file in these folders that has settings for doc8, in doc8's own order. */
export async function findDoc8Settings(folders: string[]): Promise<Doc8Settings | undefined> {
  for (const folder of new Set(folders)) {
    for (const name of DOC8_FILE_NAMES) {
      const settings = await readDoc8Settings(join(folder, name), folder);
      if (settings) return settings;
    }
  }
  return undefined;
}

/** Undefined where the file is absent or says nothing to doc8. */
export async function readDoc8Settings(file: string, folder: string): Promise<Doc8Settings | undefined> {
  const text = readTextOrNothing(file);
  if (!text.includes("doc8")) return undefined;
  const entries = file.endsWith(".toml") ? await tomlSection(text, file) : iniSection(text);
  if (entries.length === 0) return undefined;
  const values = new Map(entries.map(([key, value]) => [key.toLowerCase().replaceAll("_", "-"), value]));
  const length = values.get("max-line-length");
  const allowLongTitles = values.get("allow-long-titles");
  return {
    origin: file,
    folder,
    maxLineLength: length === undefined ? undefined : parseLength(length, `${file}: max-line-length`),
    allowLongTitles: allowLongTitles === undefined ? undefined : /^(1|yes|true|on)$/i.test(allowLongTitles),
    ignore: splitList(values.get("ignore")),
    ignorePath: splitList(values.get("ignore-path")),
    ignorePathErrors: splitList(values.get("ignore-path-errors")),
  };
}

export function parseLength(text: string, where: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InputError(`${where} must be a whole number above 0, not "${text}".`);
  return Number(text);
}

export function splitList(text = ""): string[] {
  return text
    .split(/[,\n]/)
    .map((item) => item.trim())
    .filter(Boolean);
}

/** `[doc8]` as Python's configparser reads it: a line that is indented further continues the value above. */
function iniSection(text: string): [string, string][] {
  const entries: [string, string][] = [];
  let section = "";
  let keyIndent = Number.POSITIVE_INFINITY;
  for (const line of text.split(/\r\n?|\n/)) {
    if (/^\s*([#;]|$)/.test(line)) continue;
    const indent = line.search(/\S/);
    const header = /^\s*\[(.+)\]/.exec(line)?.[1];
    const last = entries.at(-1);
    if (indent > keyIndent) {
      if (section === "doc8" && last) last[1] = `${last[1]}\n${line.trim()}`.trim();
    } else if (header) {
      section = header;
      keyIndent = Number.POSITIVE_INFINITY;
    } else {
      keyIndent = indent;
      const [, key, value = ""] = /^([^=:]+)[=:](.*)$/.exec(line) ?? [];
      if (section === "doc8" && key) entries.push([key.trim(), value.trim()]);
    }
  }
  return entries;
}

/** `[tool.doc8]`, with each value spelt as it would be in an INI file. */
async function tomlSection(text: string, file: string): Promise<[string, string][]> {
  const { parse, TomlError } = await import("smol-toml");
  try {
    const { tool } = parse(text);
    const section = isJsonObject(tool) ? tool.doc8 : undefined;
    return isJsonObject(section) ? Object.entries(section).map(([key, value]) => [key, spell(value)]) : [];
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new InputError(`${file}:${error.line}:${error.column}: ${error.message.split("\n", 1)[0]}`);
  }
}

function spell(value: unknown): string {
  if (!isJsonObject(value)) return String(value);
  return Object.entries(value)
    .map(([path, codes]) => [path, codes].flat().join(";"))
    .join(",");
}
