import type { DoctestBlock, LiteralBlock } from "../tree.js";

const ALIASES: Record<string, string> = {
  "": "none text plain plaintext txt default guess",
  python: "py py3 python2 python3",
  pycon: "doctest",
  javascript: "js json5 jsonc",
  yaml: "yml",
  ini: "cfg conf dosini",
  shell: "bash sh zsh ksh",
  console: "shell-session sh-session shellsession terminal",
};
const CANONICAL = new Map(
  Object.entries(ALIASES).flatMap(([language, aliases]) =>
    aliases.split(" ").map((alias) => [alias, language] as const),
  ),
);

/** A block's language under one name for each, or "" where the author named none. */
export function languageOf(block: LiteralBlock | DoctestBlock): string {
  const label = block.language?.toLowerCase() ?? (block.type === "doctest_block" ? "pycon" : "");
  return CANONICAL.get(label) ?? label;
}

const SIGNS: [language: string, sign: RegExp][] = [
  ["pycon", /^>>> /],
  ["diff", /^--- \S.*\n\+\+\+ \S/m],
  ["sql", /^(?:CREATE (?:TABLE|INDEX)|ALTER TABLE|INSERT INTO|DELETE FROM|UPDATE \w+\s+SET|SELECT)\s/],
  ["xml", /^(?:\.{3}\s*)?<(?:\?xml|[a-z][\w:-]*(?: [\w:-]+=["']|>\s*<[a-z][\w:-]*(?: \w+=|>[^\n<]*<\/)))/],
  ["python", /^ *(?:def \w+\(|class \w+(?:\(.*\))?:$|import [a-z_][\w.]*$|from [\w.]+ import \w)/m],
];

/** The language of unlabelled code, where it is plain to see. */
export function guessLanguage(text: string): string | undefined {
  return SIGNS.find(([, sign]) => sign.test(text))?.[0];
}
