/** With single spaces, and none at the ends. */
export function squeeze(text: string): string {
  return (/\s\s|[^\S ]/.test(text) ? text.replace(/\s+/g, " ") : text).trim();
}

/** The form in which reference names are compared. */
export function normalizeName(name: string): string {
  return squeeze(name.toLowerCase());
}

const LETTERS: Record<string, string> = { ß: "sz", æ: "ae", œ: "oe", ø: "o", đ: "d", ħ: "h", ı: "i", ł: "l", ŧ: "t" };

/** The class name or anchor that docutils makes of a name, so that links into a Sphinx site carry over. May be empty. */
export function identifierOf(name: string): string {
  if (/^[a-z]+(?: [a-z]+)*$/.test(name)) return name.replaceAll(" ", "-");
  let lower = name.toLowerCase();
  if (/[^\0-\x7f]/.test(lower))
    lower = lower.normalize("NFKD").replace(/[^\0-\x7f]/g, (letter) => LETTERS[letter] ?? "");
  return lower.replace(/[^a-z0-9]+/g, "-").replace(/^[-0-9]+|-$/g, "");
}

/** Text of the document as a message shows it: in quotes, on one line, and short. */
export function quote(text: string): string {
  const line = squeeze(text.slice(0, 200));
  return `"${line.length > 80 ? `${line.slice(0, 79)}…` : line}"`;
}

/** The candidate that `name` is most likely a slip for: one edit away, or two for a long name. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  let limit = name.length > 9 ? 2 : Number(name.length > 3);
  let nearest: string | undefined;
  let tried = 0;
  for (const candidate of candidates) {
    // A document with thousands of names and of faults would otherwise take quadratic time.
    if (++tried > 500 || limit === 0) break;
    while (limit > 0 && candidate !== name && withinEdits(name, candidate, limit)) {
      nearest = candidate;
      limit--;
    }
  }
  return nearest;
}

/** The same for a directive or role. One with a Sphinx domain, such as `py:`, is a slip only for another of that domain. */
export function nearestInDomain(name: string, candidates: Iterable<string>): string | undefined {
  const domainOf = (text: string) => text.slice(0, text.lastIndexOf(":") + 1);
  const domain = domainOf(name);
  function* inDomain() {
    for (const candidate of candidates) yield domainOf(candidate) === domain ? candidate.slice(domain.length) : "";
  }
  const nearest = nearestName(name.slice(domain.length), inDomain());
  return nearest && domain + nearest;
}

function withinEdits(left: string, right: string, edits: number): boolean {
  if (Math.abs(left.length - right.length) > edits) return false;
  let same = 0;
  while (same < left.length && left[same] === right[same]) same++;
  if (same === left.length && same === right.length) return true;
  if (edits === 0) return false;
  const rest = (a: number, b: number) => withinEdits(left.slice(same + a), right.slice(same + b), edits - 1);
  const swapped = left[same] === right[same + 1] && left[same + 1] === right[same];
  return rest(1, 1) || rest(1, 0) || rest(0, 1) || (swapped && rest(2, 2));
}
