/** A logical line of Python: it runs on while a bracket is open. */
export interface Statement {
  start: number;
  end: number;
  indent: number;
  /** One character for each token: `n` a name, `0` a number, `s` a string, `k` a keyword, `+` an operator, or itself. */
  shape: string;
  /** A bracket or quote that is never closed, or a closer that matches nothing. */
  unmatched?: number;
}

const TOKEN =
  /(#.*|\\\n|[^\S\n]+)|([rbuf]{0,2}(?:"""[\s\S]*?(?<!\\)"""|'''[\s\S]*?(?<!\\)'''|"(?!"")(?:[^"\\\n]|\\[\s\S])*"|'(?!'')(?:[^'\\\n]|\\[\s\S])*'))|(\.?\d[\w.]*)|([a-z_\u00c0-\u1fff\u3040-\ud7ff][\w\u00c0-\u1fff\u3040-\ud7ff]*)|(\.\.+|…)|([-+*/%&|^~@<>!=:]=|\*\*=?|\/\/=?|<<=?|>>=?|->|<>|[-+*/%&|^~@<>])|[\s\S]/giy;
const KEYWORDS = new Set(
  `and as assert async await break class continue def del elif else except finally for from global if import in is lambda
  nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

export function statementsOf(code: string): Statement[] {
  const statements: Statement[] = [];
  const open: number[] = [];
  let current: Statement | undefined;
  let lineStart = 0;
  for (const { 0: token, 1: blank, 2: text, 3: number, 4: word, 5: dots, 6: operator, index } of code.matchAll(TOKEN)) {
    if (blank) continue;
    if (token === "\n") {
      if (open.length === 0) current = undefined;
      lineStart = index + 1;
      continue;
    }
    if (!current) {
      current = { start: index, end: index, indent: index - lineStart, shape: "" };
      statements.push(current);
    }
    current.end = index + token.length;
    if (word) current.shape += KEYWORDS.has(word) ? "k" : "n";
    else current.shape += text ? "s" : number ? "0" : dots ? "…" : operator ? "+" : token;

    if ("([{".includes(token)) open.push(index);
    const closer = ")]}".indexOf(token);
    // Nothing after an unmatched mark can be trusted.
    if (token === '"' || token === "'" || (closer >= 0 && code[open.pop() ?? -1] !== "([{"[closer])) {
      current.unmatched = index;
      const lineEnd = code.indexOf("\n", index);
      current.end = lineEnd < 0 ? code.length : lineEnd;
      return statements;
    }
  }
  const unclosed = open.at(-1);
  if (current && unclosed !== undefined) current.unmatched = unclosed;
  return statements;
}
