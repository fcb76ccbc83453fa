/** A test for Sphinx's globs: `*`, `?` and `[…]` stay within a folder, and `**` does not. It never backtracks. */
export function globPattern(glob: string): (path: string) => boolean {
  const literal = glob.slice(0, Math.max(0, glob.search(/[*?[]/)));
  const tokens = glob.slice(literal.length).match(/\*\*+|\[!?[^\]]+\]|./gsu) ?? [];
  return (path) => {
    if (!path.startsWith(literal)) return false;
    const characters = [...path.slice(literal.length)];
    // Whether the tokens so far can match the first 0, 1, 2… characters.
    let reached = [true, ...characters.map(() => false)];
    for (const token of tokens) {
      const repeats = token.startsWith("*");
      const next = [repeats && reached[0] === true];
      for (const [index, character] of characters.entries()) {
        const before = repeats ? next[index] : reached[index];
        next.push((repeats && reached[index + 1] === true) || (before === true && accepts(token, character)));
      }
      reached = next;
    }
    return reached.at(-1) === true;
  };
}

function accepts(token: string, character: string): boolean {
  if (token.startsWith("**") || token === character) return true;
  if (character === "/") return false;
  if (token.length < 3) return token === "*" || token === "?";
  const negated = token[1] === "!";
  const ranges = [...token.slice(negated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu)];
  return ranges.some(([, low = "", high = low]) => character >= low && character <= high) !== negated;
}
