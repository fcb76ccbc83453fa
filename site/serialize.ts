// hast-util-to-html took a sixth of the time of a whole build. The tests hold this to its output.
import type { ElementContent, Properties } from "hast";

const EMPTY_ELEMENTS = new Set(["br", "hr", "img", "input", "link", "meta"]);
const SPECIAL = /[&<>"]/;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

const attributeNames = new Map([
  ["className", "class"],
  ["textLength", "textLength"],
]);

function escaped(text: string): string {
  return SPECIAL.test(text) ? text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? "") : text;
}

/** `dataCase` is `data-case`, `ariaLabel` is `aria-label`, `fontSize` is `font-size` and `tabIndex` is `tabindex`. */
function attributeName(property: string): string {
  let name = attributeNames.get(property);
  if (name === undefined) {
    name = property.replace(/^(?:data|aria|font)(?=[A-Z])/, "$&-").toLowerCase();
    attributeNames.set(property, name);
  }
  return name;
}

function attributesOf(properties: Properties): string {
  let html = "";
  for (const property in properties) {
    const value = properties[property];
    if (value === undefined || value === null || value === false) continue;
    html += ` ${attributeName(property)}`;
    if (value !== true) html += `="${escaped(Array.isArray(value) ? value.join(" ") : String(value))}"`;
  }
  return html;
}

/** HTML or SVG. All text is escaped but that of raw nodes, which come only from highlight.js and Temml. */
export function serialize(node: ElementContent): string {
  if (node.type === "raw") return node.value;
  if (node.type !== "element") return escaped(node.value);
  let html = `<${node.tagName}${attributesOf(node.properties)}>`;
  if (EMPTY_ELEMENTS.has(node.tagName)) return html;
  for (const child of node.children) html += serialize(child);
  return `${html}</${node.tagName}>`;
}
