/** Inside double quotes a backslash escapes only these. */
const ESCAPABLE = '$`"\\\n';

/**
 * Splits a command line into words as a POSIX shell does, but expands nothing: quotes and backslashes are removed, a
 * backslash before a line break joins the lines, and `#` at the start of a word begins a comment. Gives undefined when
 * a quote is left open.
 */
export function splitWords(line: string): string[] | undefined {
  const words: string[] = [];
  let word: string | undefined;
  let quote = "";
  for (let at = 0; at < line.length; at++) {
    const char = line.charAt(at);
    const next = line.charAt(at + 1);
    if (char === quote) {
      quote = "";
    } else if (char === "\\" && next !== "" && (quote === "" || (quote === '"' && ESCAPABLE.includes(next)))) {
      if (next !== "\n") word = (word ?? "") + next;
      at++;
    } else if (quote !== "") {
      word += char;
    } else if (char === "'" || char === '"') {
      quote = char;
      word ??= "";
    } else if (" \t\r\n".includes(char)) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else if (char === "#" && word === undefined) {
      const end = line.indexOf("\n", at);
      at = end < 0 ? line.length : end;
    } else {
      word = (word ?? "") + char;
    }
  }
  if (quote !== "") return undefined;
  return word === undefined ? words : [...words, word];
}
