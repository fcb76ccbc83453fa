import { ConfigError } from "./errors.js";
import type { Assignment } from "./location.js";

export interface IniFile {
  /** As written, in order, each once. */
  sections: string[];
  assignments: (Assignment & { value: string })[];
}

const LINE_END = /\r\n?|\n/;

/** The line itself is not quoted, because it may hold a password. */
function fault(file: string, line: number, problem: string): ConfigError {
  return new ConfigError("ConfigFileParseError", `${file}:${line}: ${problem}.`);
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

/** UTF-8, or UTF-16 with a byte order mark. Any other encoding would be a guess. */
export function decode(bytes: Uint8Array, file: string): string {
  const encoding = encodingOf(bytes);
  const refuse = (text: string, offset: number): ConfigError =>
    fault(file, text.slice(0, offset).split(LINE_END).length, "this is not UTF-8 text; save the file as UTF-8");
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder(encoding).decode(bytes);
    throw refuse(text, text.indexOf("\ufffd"));
  }
  if (text.includes("\0")) throw refuse(text, text.indexOf("\0"));
  return text;
}

function unquote(value: string): string {
  return /^["']/.test(value) && value.at(-1) === value[0] ? value.slice(1, -1) : value;
}

/** Reads OpenStack's dialect of INI. `file` is for locations and errors. */
export function parseIni(bytes: Uint8Array, file: string): IniFile {
  const sections = new Set<string>();
  const assignments: IniFile["assignments"] = [];
  let section: string | undefined;
  let open: { value: string } | undefined;

  for (const [index, whole] of decode(bytes, file).split(LINE_END).entries()) {
    const line = index + 1;
    const text = whole.trimEnd();
    if (/^[ \t]/.test(text)) {
      if (!open) throw fault(file, line, "an indented line continues a value, but none comes just before it");
      open.value += `\n${text.trimStart()}`;
      continue;
    }
    open = undefined;
    if (text === "" || /^[#;]/.test(text)) continue;
    if (text.startsWith("[")) {
      if (!text.endsWith("]")) throw fault(file, line, 'a section heading must end with "]"');
      section = text.slice(1, -1);
      if (section === "") throw fault(file, line, "the section has no name");
      sections.add(section);
      continue;
    }
    const separator = text.search(/[=:]/);
    if (separator < 0) throw fault(file, line, 'expected "name = value", a [section] or a # comment');
    const key = text.slice(0, separator).trim();
    if (key === "") throw fault(file, line, "the value has no name");
    if (section === undefined) throw fault(file, line, `${key} must come after a heading such as [DEFAULT]`);
    const value = unquote(text.slice(separator + 1).trim());
    const assignment = { section, key, value, location: { kind: "user", detail: file, line } as const };
    assignments.push(assignment);
    open = assignment;
  }
  return { sections: [...sections], assignments };
}
