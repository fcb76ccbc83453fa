import { h } from "../html.js";
import { serialize } from "../serialize.js";
import { describeTally, type Standing, standingOf, type Tally } from "../verdicts/tally.js";

const GREY = "#656d78";
const COLOURS: Record<Standing, string> = {
  pass: "#1a7f45",
  partial: "#2563b8",
  fail: "#c5302b",
  error: "#8b3fb8",
  stale: "#946200",
  unsupported: GREY,
  "not-run": GREY,
  uncovered: GREY,
};
const PADDING = 7;

/** Roughly, for 11px Verdana. `textLength` makes whatever font is used fit. */
function widthOf(text: string): number {
  const widths = [...text].map((letter) => {
    if (/[ijlrtf.,:;'|!() /-]/.test(letter)) return 4.1;
    return /[mwMW\u2e80-\u{10ffff}]/u.test(letter) ? 10.6 : 6.9;
  });
  return Math.ceil(widths.reduce((sum, width) => sum + width, 0));
}

/** An SVG image for a README. */
export function readmeBadge(name: string, tally: Tally): string {
  // XML has no way to write most control characters.
  const label = name.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
  const words = describeTally(tally);
  const [left, right] = [widthOf(label) + 2 * PADDING, widthOf(words) + 2 * PADDING];
  const text = (value: string, x: number) =>
    h("text", { x: `${x + PADDING}`, y: "14", textLength: `${widthOf(value)}` }, value);
  const image = h(
    "svg",
    { xmlns: "http://www.w3.org/2000/svg", width: left + right, height: 20, role: "img" },
    h("title", `${label}: ${words}`),
    h("rect", { width: left + right, height: 20, rx: "4", fill: COLOURS[standingOf(tally)] }),
    h("path", { d: `M4 0H${left}V20H4a4 4 0 0 1-4-4V4a4 4 0 0 1 4-4`, fill: "#3a4048" }),
    h(
      "g",
      { fill: "#fff", fontFamily: "Verdana,DejaVu Sans,sans-serif", fontSize: "11" },
      text(label, 0),
      text(words, left),
    ),
  );
  return `${serialize(image)}\n`;
}
