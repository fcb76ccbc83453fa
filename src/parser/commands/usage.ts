import type { CommandOption } from "../fixtures/types.js";

const HEADING = /^\s*(?:usage:|(?:optional|positional|mandatory|required|named) arguments:?\s*$|options:\s*$)/i;
/** Flags and their arguments, which two spaces or the end of the line part from the description. */
const OPTION =
  /^\s*(--?[A-Za-z0-9?][\w-]*(?:(?:[=[]|,? (?=[-<[{]|[A-Z_]{2,}\b|[\w-]+(?: {2}|,|$)))(?:<[^<>]*>|\S)+){0,8}),?(?:\s+(.*))?$/;

/** Whether text is a program's help: it has "usage:" or a heading of arguments, or starts with a described option. */
export function isUsage(lines: string[]): boolean {
  const first = lines.find((line) => line.trim() !== "") ?? "";
  if (/^\s*usage:\s*$/i.test(first) || /^\s*usage: +[\w./-]+(?:\s|$)/i.test(first)) return true;
  if (/^\s*--[a-z][\w-]*\S*(?: \S+)? {2,}[A-Z]/.test(first)) return true;
  if (/^--[a-z][\w-]*(?: [A-Z_<]\S*)?$/.test(first) && /^ +[A-Z][a-z]* /.test(lines[1] ?? "")) return true;
  const heading = lines.findIndex((line) => HEADING.test(line));
  return heading >= 0 && lines.slice(heading + 1, heading + 3).some((line) => /^\s*(?:--?[a-z]|<[\w-]+>)/.test(line));
}

/** The options that help text describes. The lines of the synopsis are not among them. */
export function readOptions(lines: string[]): CommandOption[] {
  const options: CommandOption[] = [];
  let open: { option: CommandOption; indent: number } | undefined;
  let inSynopsis = false;
  for (const line of lines) {
    const indent = line.search(/\S/);
    if (indent < 0 || HEADING.test(line)) {
      inSynopsis = /^\s*usage: *\S/i.test(line);
      open = undefined;
      continue;
    }
    const [, signature, description = ""] = OPTION.exec(line.trimEnd()) ?? [];
    // A short option such as "-v, " moves the long ones four columns to the right.
    if (open && indent > open.indent + (signature ? 4 : 0)) {
      open.option.description = `${open.option.description} ${line.trim()}`.trim();
    } else if (signature && !(inSynopsis && description === "")) {
      open = { option: { ...readSignature(signature), description }, indent };
      options.push(open.option);
    } else open = undefined;
  }
  return options;
}

/** Reads `-f FILE, --file=FILE`. A positional argument has no flags. */
export function readSignature(signature: string): Omit<CommandOption, "description"> {
  const flags: string[] = [];
  let argument: string | undefined;
  for (const form of signature.split(/,? (?=[-+/]-?[\w?])|,(?=-)/)) {
    const flag = /^\s*([-+/]-?[\w?][\w.-]*)[= ]?/.exec(form);
    if (flag?.[1]) flags.push(flag[1]);
    argument = form.slice(flag?.[0].length ?? 0).trim() || argument;
  }
  return argument ? { flags, argument } : { flags };
}
