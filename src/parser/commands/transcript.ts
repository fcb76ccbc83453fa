import type { CommandFixture } from "../fixtures/types.js";
import { afterPrompt, isCommandLine } from "./prompts.js";
import { splitWords } from "./words.js";

type Command = CommandFixture["commands"][number];
/** Gives the command that a line starts, if it starts one. */
type Starter = (line: string) => string | undefined;

const MAX_LINES = 200;
const METAVARIABLES = /^\s*[A-Z][A-Z_=]+(?: [A-Z_=[\].]+)*$/;
const MORE_ARGUMENTS = /^\s*(?:\[?--?[a-z][\w-]*(?:[ =\]]|$)|\[?<[\w -]+>|\[[A-Za-z_-]+[ =\]])/;
const SCRIPT = /^#!|^\s*(?:if|for|while|case|function) .*(?:then|do|in|\{)$|^\s*(?:fi|done|esac)$/;

/** The commands of a shell session, each with what it printed. Gives none for text that is no session. */
export function readTranscript(lines: string[], language: string): Command[] {
  const start = starterFor(lines, language);
  const commands: { argv: string[]; output: string[] }[] = [];
  for (let at = 0; start && at < lines.length; at++) {
    const line = lines[at] ?? "";
    const first = start(line);
    if (first === undefined) {
      // A comment or an "or" above the next command is not the output of this one.
      const following = lines[at + 1] || (lines[at + 2] ?? "");
      const isAside = (line.startsWith("# ") || line.trim() === "or") && start(following) !== undefined;
      if (!isAside) commands.at(-1)?.output.push(line);
      continue;
    }
    const { argv, next } = readCommand(first, lines, at + 1, start);
    if (argv.length > 0) commands.push({ argv, output: [] });
    at = next - 1;
  }
  return commands.map(({ argv, output }) => ({ argv, output: output.join("\n").replace(/^\n+/, "").trimEnd() }));
}

/** A session starts at its top, under comments at most, and keeps to one style of prompt. */
function starterFor(lines: string[], language: string): Starter | undefined {
  const isShell = language === "console" || language === "shell";
  const top = lines.findIndex((line) => !/^\s*(?:#|$)/.test(line));
  const first = lines[top]?.trim() ?? "";
  const userPrompt: Starter = (line) => afterPrompt(line, "never");
  const hasUserPrompt = (isShell ? lines : lines.slice(0, top + 3)).some((line) => userPrompt(line));
  const rootPrompt: Starter = (line) => afterPrompt(line, "if-command");
  if (hasUserPrompt) return rootPrompt;

  const anyRootPrompt: Starter = (line) => afterPrompt(line, language === "console" ? "unless-prose" : "if-command");
  const opening = lines.find((line) => line.trim() !== "") ?? "";
  const isBare = isCommandLine(first) || (isShell && /^[a-z][\w-]* [^=]/.test(first) && !/[.:]$/.test(first));
  if (anyRootPrompt(opening) !== undefined && (!isCommandLine(first) || rootPrompt(opening))) return anyRootPrompt;
  if (!isBare || lines.some((line) => SCRIPT.test(line))) return undefined;
  const program = `${first.split(" ")[0]} `;
  return (line) => {
    const command = line.trim();
    return command.startsWith(program) || isCommandLine(command) ? command : undefined;
  };
}

function readCommand(first: string, lines: string[], from: number, start: Starter): { argv: string[]; next: number } {
  const parts = [first];
  let wrapped = false;
  let next = from;
  for (; next < lines.length && next - from < MAX_LINES; next++) {
    const line = lines[next] ?? "";
    const last = parts.at(-1) ?? "";
    if (!/(?:\\|\||&&)$/.test(last) || line.trim() === "") {
      if (start(line) !== undefined) break;
      wrapped = wraps(line, last, wrapped);
      if (!wrapped && !endsInQuote(parts)) break;
    }
    parts.push(line.replace(/^\s*> /, ""));
  }
  const argv = wordsOf(parts.join("\n"));
  // An apostrophe that is never closed was not meant as a quote.
  if (!argv) return { argv: first.split(/\s+/).filter(Boolean), next: from };
  return { argv, next: afterHereDocument(argv, lines, next) };
}

function endsInQuote(parts: string[]): boolean {
  const command = parts.join("\n");
  return command.length < 10_000 && /["']/.test(command) && splitWords(command) === undefined;
}

/** Authors often wrap a command with no backslash. */
function wraps(line: string, above: string, wrapping: boolean): boolean {
  if (/\S {2,}[A-Z][a-z]|<\//.test(line)) return false;
  if (MORE_ARGUMENTS.test(line) || (/ --[\w-]+$/.test(above) && /^ +["']/.test(line))) return true;
  return METAVARIABLES.test(line) && (wrapping || line.includes("_"));
}

/** A here-document is the command's input, and no part of its output. */
function afterHereDocument(argv: string[], lines: string[], from: number): number {
  const marker = /(?:^| )<<-? ?(\w+)/.exec(argv.join(" "))?.[1];
  const body = marker ? lines.slice(from, from + MAX_LINES) : [];
  return from + body.findIndex((line) => line.replace(/^\s*>/, "").trim() === marker) + 1;
}

/** A placeholder such as `<volume id>` is one word, though a shell would not take it so. */
export function wordsOf(command: string): string[] | undefined {
  const kept = command.replace(/<[A-Za-z][\w ./-]*\w>/g, (placeholder) => placeholder.replaceAll(" ", "\0"));
  return splitWords(kept)?.map((word) => word.replaceAll("\0", " "));
}
