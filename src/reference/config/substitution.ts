const NAME = String.raw`[a-z_][\w.]*`;
const REFERENCE = new RegExp(String.raw`\$(?:\$|(${NAME})|\{(${NAME})\})`, "gi");

/**
 * Replaces `$name` and `${name}` in text, and in the text that a list or a dictionary holds.
 * `$$` and `\$` are a dollar sign. A name that `lookUp` does not know stays as it is.
 */
export function substitute(value: unknown, lookUp: (name: string) => string | undefined): unknown {
  if (typeof value === "string") {
    const text = value.replaceAll("\\$", () => "$$");
    return text.replace(REFERENCE, (whole, bare?: string, braced?: string) => {
      const name = bare ?? braced;
      return name === undefined ? "$" : (lookUp(name) ?? whole);
    });
  }
  if (Array.isArray(value)) return value.map((item) => substitute(item, lookUp));
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map((pair) => pair.map((part) => substitute(part, lookUp))));
}
