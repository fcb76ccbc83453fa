import type { Element } from "hast";
import { requireLazily } from "../../../src/parser/package.js";
import type { InlineMath, MathBlock } from "../../../src/parser/tree.js";
import { h } from "../../html.js";
import { codeBlock } from "./code.js";

interface Temml {
  renderToString(tex: string, options: object): string;
}

/** Temml escapes the text, and without `trust` it refuses the commands that make links, images or styles. */
function mathmlOf(tex: string, displayMode: boolean): string | undefined {
  // Temml leaves a reference empty, for a script of its own to fill in.
  if (/\\(?:eq)?ref\b/.test(tex)) return undefined;
  const temml: Temml = requireLazily("temml");
  const isAligned = displayMode && /&|\\\\/.test(tex) && !tex.includes("\\begin");
  try {
    const source = isAligned ? `\\begin{aligned}${tex}\\end{aligned}` : tex;
    return temml.renderToString(source, { displayMode, throwOnError: true, trust: false });
  } catch {
    return undefined;
  }
}

/** MathML, which browsers set by themselves. What is not valid TeX is shown as typed. */
export function math({ type, value: tex }: InlineMath | MathBlock): Element {
  const value = mathmlOf(tex, type === "math_block");
  if (type === "math") return value ? h("span.math", { type: "raw", value }) : h("code", tex);
  return value ? h("div.math", { tabIndex: 0 }, { type: "raw", value }) : codeBlock(tex);
}
