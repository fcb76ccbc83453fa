import type { ElementContent } from "hast";
import type { HLJSApi, LanguageFn } from "highlight.js";
import { requireLazily } from "../../src/parser/package.js";

/** Names that Pygments, Sphinx and forges use, by the grammar of highlight.js that reads them. */
const ALIASES: Record<string, string> = {
  bash: "sh zsh ksh shell",
  c: "h",
  cpp: "c++ cc hpp",
  csharp: "c# cs",
  diff: "patch udiff",
  django: "jinja jinja2",
  dockerfile: "docker",
  go: "golang",
  ini: "cfg conf dosini toml",
  javascript: "js jsx mjs",
  json: "json5 jsonc",
  makefile: "make",
  markdown: "md",
  pgsql: "postgres postgresql psql",
  python: "py py3 python3 python2",
  "python-repl": "pycon doctest",
  ruby: "rb",
  rust: "rs",
  shell: "console shell-session",
  sql: "mysql sqlite3",
  typescript: "ts tsx",
  xml: "html xhtml svg xslt",
  yaml: "yml",
};
const GRAMMARS = new Map(
  Object.entries(ALIASES).flatMap(([grammar, names]) => names.split(" ").map((name) => [name, grammar] as const)),
);
const EMBEDDED: Record<string, string> = { shell: "bash", "python-repl": "python", django: "xml" };

/** Some grammars take quadratic time on odd input. */
const LONGEST_TEXT = 20_000;

let engine: HLJSApi | undefined;
const unknown = new Set(["text", "none", "rst", "rest", "default"]);

/** Each grammar is loaded at its first use: all of them together take longer than a small site does. */
function engineFor(grammar: string): HLJSApi | undefined {
  if (unknown.has(grammar) || !/^[a-z0-9-]+$/.test(grammar)) return undefined;
  const hljs = engine ?? (requireLazily("highlight.js/lib/core") as HLJSApi).newInstance();
  engine = hljs;
  if (hljs.listLanguages().includes(grammar)) return hljs;
  try {
    const language: LanguageFn = requireLazily(`highlight.js/lib/languages/${grammar}`);
    hljs.registerLanguage(grammar, language);
  } catch {
    unknown.add(grammar);
    return undefined;
  }
  const embedded = EMBEDDED[grammar];
  return embedded ? engineFor(embedded) : hljs;
}

export function highlight(text: string, language: string | null | undefined): ElementContent {
  const name = language?.toLowerCase() ?? "text";
  const grammar = GRAMMARS.get(name) ?? name;
  const hljs = text.length <= LONGEST_TEXT ? engineFor(grammar) : undefined;
  if (!hljs) return { type: "text", value: text };
  // highlight.js escapes all of the text, and adds only spans.
  return { type: "raw", value: hljs.highlight(text, { language: grammar, ignoreIllegals: true }).value };
}
