import { splitWords } from "../commands/words.js";
import type { Exchange } from "../fixtures/types.js";
import { type LiteralBlock, pointIn } from "../tree.js";
import { CaseFault } from "./fault.js";

/** `<volume-id>` or `<volume.id>`. Capitals make it plain text, as in `<None>`. */
export const PLACEHOLDER = /<([a-z][a-z0-9_-]*(?:\.[a-z0-9_-]+)*)>/g;

/** The variable, with its path, that a placeholder's text stands for. */
export function variableOf(placeholder: string): string {
  return placeholder.replace(/^[^.]*/, (name) => name.replaceAll("-", "_"));
}

export function isConsole(block: LiteralBlock): boolean {
  return ["console", "shell-session"].includes(block.language?.toLowerCase() ?? "");
}

/** Splits a console block into its commands, each with the output and exit status that it must give. */
export function readTranscript(block: LiteralBlock): Exchange[] {
  const starts = [...block.value.matchAll(/^\$ /gm)].map((match) => match.index);
  if (starts[0] === undefined || block.value.slice(0, starts[0]).trim() !== "") {
    throw new CaseFault('A transcript must start with a command, after "$ ".', pointIn(block, 0));
  }
  return starts.map((start, index) => {
    const point = pointIn(block, start);
    const lines = block.value.slice(start + 2, starts[index + 1]).split("\n");
    let command = lines.shift() ?? "";
    while (/(?<!\\)(?:\\\\)*\\$/.test(command) || !splitWords(command)) {
      const next = lines.shift();
      if (next === undefined)
        throw new CaseFault("This command has a quote or a backslash that nothing closes.", point);
      command += `\n${next.replace(/^> /, "")}`;
    }
    const argv = splitWords(command) ?? [];
    if (argv.length === 0) throw new CaseFault('There is no command after "$ ".', point);
    const output = lines.join("\n").trimEnd();
    const status = /(?:^|\n)\[exit (\d+)\]$/.exec(output);
    return { line: point.line, argv, output: output.slice(0, status?.index).trimEnd(), exit: Number(status?.[1] ?? 0) };
  });
}
