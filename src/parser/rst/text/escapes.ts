// While markup is being recognised, a backslash that escapes is a NUL. The text keeps its length, so offsets hold.

export function markEscapes(text: string): string {
  return text.includes("\\") ? text.replace(/\\(.?)/gs, "\0$1") : text;
}

/** The text that is meant. An escaped space or line end vanishes with its backslash. */
export function applyEscapes(marked: string): string {
  return marked.includes("\0") ? marked.replace(/\0[ \n]?/g, "") : marked;
}

/** An address may be wrapped over lines, so only escaped white space counts. */
export function joinAddress(marked: string): string {
  return marked
    .split(/\0[ \n]/)
    .map((part) => part.replace(/[\s\0]+/g, ""))
    .join(" ");
}
