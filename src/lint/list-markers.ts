/** What opens a line as if it were a list's item. `style` is the marker with any number or letter as `1` or `a`. */
export interface Marker {
  style: string;
  /** Absent for a bullet and for `#`. */
  ordinal?: number;
  /** With the space after it. */
  width: number;
}

const MARKER = /^(?:([-*+•‣⁃]|#[.)])|(\(?)(\d{1,2}|[a-zA-Z])([.)])) +(?=\S)/;

export function markerOf(text: string): Marker | undefined {
  const [found, bullet, prefix, count = "", suffix] = MARKER.exec(text) ?? [];
  if (!found) return undefined;
  if (bullet) return { style: bullet, width: found.length };
  if (/\d/.test(count)) return { style: `${prefix}1${suffix}`, ordinal: Number(count), width: found.length };
  const first = count === count.toLowerCase() ? "a" : "A";
  const ordinal = count.charCodeAt(0) - first.charCodeAt(0) + 1;
  return { style: `${prefix}${first}${suffix}`, ordinal, width: found.length };
}

/** Whether the second marker would be the next one in the list of the first. */
export function isNext(first: Marker, second: Marker | undefined): boolean {
  return second?.style === first.style && (first.ordinal === undefined || second.ordinal === first.ordinal + 1);
}
