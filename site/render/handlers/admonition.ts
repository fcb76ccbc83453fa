import type { Element } from "hast";
import type { Admonition } from "../../../src/parser/tree.js";
import { type Child, h } from "../../html.js";
import type { Rendering } from "../rendering.js";

type Tone = "note" | "caution" | "danger";

const TONES: Partial<Record<Admonition["type"], Tone>> = {
  attention: "caution",
  caution: "caution",
  important: "caution",
  warning: "caution",
  danger: "danger",
  error: "danger",
};

export function callout(tone: Tone, title: string | undefined, content: Child): Element {
  return h("div.callout", { role: "note", dataTone: tone }, title ? h("p.title", title) : null, content);
}

export function admonition({ type, children }: Admonition, rendering: Rendering): Element {
  const title = type === "admonition" ? undefined : type.charAt(0).toUpperCase() + type.slice(1);
  return callout(TONES[type] ?? "note", title, rendering.all(children));
}
