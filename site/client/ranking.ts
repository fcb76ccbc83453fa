/** The format that search-index.ts writes. */
export type SearchIndex = [
  href: string,
  title: string,
  passages: [fragment: string, heading: string, text: string][],
][];

export interface Passage {
  href: string;
  title: string;
  heading: string;
  text: string;
  /** The same three, folded. */
  keys: { title: string; heading: string; text: string };
}

const PER_PAGE = 3;

/** Lower case, without accents, and of the same length, so that a place in it is a place in the text. */
export function fold(text: string): string {
  return text.replace(/[\u00c0-\u024f\u1e00-\u1eff]/g, (letter) => letter.normalize("NFD").charAt(0)).toLowerCase();
}

export function wordsOf(query: string): string[] {
  return fold(query.normalize()).split(/\s+/).filter(Boolean);
}

export function passagesOf(index: SearchIndex): Passage[] {
  return index.flatMap(([page, title, passages]) =>
    (passages.length > 0 ? passages : [["", "", ""] as const]).map(([fragment, heading, text]) => {
      const isTop = heading === title || heading === "";
      const keys = { title: fold(title), heading: fold(isTop ? title : heading), text: fold(text) };
      return { href: isTop ? page : page + fragment, title, heading: isTop ? "" : heading, text, keys };
    }),
  );
}

/** A word counts double at the start of a word of the text. */
function weigh(text: string, word: string): number {
  const at = text.indexOf(word);
  if (at < 0) return 0;
  return /[\p{L}\p{N}]/u.test(text.charAt(at - 1)) ? 1 : 2;
}

function scoreOf({ keys: { title, heading, text }, heading: ownHeading }: Passage, words: string[]): number {
  let own = 0;
  let inherited = 0;
  for (const word of words) {
    const here = 6 * weigh(heading, word) + weigh(text, word);
    const above = 2 * weigh(title, word);
    if (here + above === 0) return 0;
    own += here;
    inherited += above;
  }
  if (own === 0) return 0;
  const phrase = words.join(" ");
  const bonus = (heading === phrase ? 12 : 0) + (heading.includes(phrase) ? 6 : 0) + (text.includes(phrase) ? 3 : 0);
  return own + inherited + bonus + (ownHeading ? 0 : 1) + 1 / (2 + heading.length);
}

/** The passages that hold every word, best first. After a few from one page, other pages get their turn. */
export function rank(passages: Passage[], words: string[]): Passage[] {
  const scored = passages
    .map((passage) => ({ passage, score: scoreOf(passage, words) }))
    .filter(({ score }) => score > 0);
  const found = new Map<string, Set<string>>();
  const [first, later]: [Passage[], Passage[]] = [[], []];
  for (const { passage } of scored.sort((a, b) => b.score - a.score)) {
    const page = passage.href.replace(/#.*/, "");
    const places = found.get(page) ?? new Set();
    if (!places.has(passage.href)) (places.size < PER_PAGE ? first : later).push(passage);
    found.set(page, places.add(passage.href));
  }
  return [...first, ...later];
}

/** The part of the text around the first match. */
export function excerptOf({ text, keys }: Passage, words: string[]): string {
  const at = [words.join(" "), ...words].map((word) => keys.text.indexOf(word)).find((index) => index >= 0) ?? 0;
  const space = text.indexOf(" ", at - 50);
  const start = at < 50 ? 0 : space >= 0 && space < at ? space + 1 : at - 20;
  return (start > 0 ? "…" : "") + text.slice(start, start + 150) + (start + 150 < text.length ? "…" : "");
}
