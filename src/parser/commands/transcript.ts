import type { CommandFixture } from "../fixtures/types.js";
import { afterPrompt, isCommandLine } from "./prompts.js";
import { splitWords } from "./words.js";

type Command = CommandFixture["commands"][number];
/** Gives the command that a line starts, if it starts one. */
type Starter = (line: string) => string | undefined;

const MAX_QUOTED_LINES = 100;
/** Authors often wrap a command with no backslash. */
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
      // A comment above the next command is not the output of this one.
      const isComment = line.startsWith("# ") && start(lines[at + 1] ?? "") !== undefined;
      if (!isComment) commands.at(-1)?.output.push(line);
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
  let next = from;
  for (; next < lines.length; next++) {
    const line = lines[next] ?? "";
    const last = parts.at(-1) ?? "";
    const continues = /(?:\\|\||&&)$/.test(last) && line.trim() !== "";
    const wraps = MORE_ARGUMENTS.test(line) && !/\S {2,}[A-Z][a-z]/.test(line) && !line.includes("</");
    const quoted = next - from < MAX_QUOTED_LINES && start(line) === undefined && !splitWords(parts.join("\n"));
    if (!continues && !wraps && !quoted) break;
    parts.push(line.replace(/^\s*> /, ""));
  }
  const argv = wordsOf(parts.join("\n"));
  // An apostrophe that is never closed was not meant as a quote.
  return argv ? { argv, next } : { argv: first.split(/\s+/).filter(Boolean), next: from };
}

/** A placeholder such as `<volume id>` is one word, though a shell would not take it so. */
export function wordsOf(command: string): string[] | undefined {
  const kept = command.replace(/<[A-Za-z][\w ./-]*\w>/g, (placeholder) => placeholder.replaceAll(" ", "\0"));
  return splitWords(kept)?.map((word) => word.replaceAll("\0", " "));
}
