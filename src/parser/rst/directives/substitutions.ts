import { quote } from "../../names.js";
import type { DirectiveCall, DirectiveDefinition, Substituting } from "./definition.js";
import { characterOf, flag } from "./option-values.js";

function substitutionOf(call: DirectiveCall): Substituting {
  if (call.site.substitution) return call.site.substitution;
  throw call.fault("can only define a substitution", `Write ".. |name| ${call.name}::".`);
}

/** Fills in the usual codes of strftime, in English and local time. */
export function formatDate(format: string, date: Date): string {
  const two = (number: number) => String(number).padStart(2, "0");
  const named = (options: Intl.DateTimeFormatOptions) => date.toLocaleDateString("en-US", options);
  const codes: Record<string, () => string> = {
    Y: () => String(date.getFullYear()),
    y: () => two(date.getFullYear() % 100),
    m: () => two(date.getMonth() + 1),
    d: () => two(date.getDate()),
    e: () => String(date.getDate()).padStart(2),
    H: () => two(date.getHours()),
    I: () => two(date.getHours() % 12 || 12),
    M: () => two(date.getMinutes()),
    S: () => two(date.getSeconds()),
    p: () => (date.getHours() < 12 ? "AM" : "PM"),
    B: () => named({ month: "long" }),
    b: () => named({ month: "short" }),
    A: () => named({ weekday: "long" }),
    a: () => named({ weekday: "short" }),
    F: () => formatDate("%Y-%m-%d", date),
    T: () => formatDate("%H:%M:%S", date),
    "%": () => "%",
  };
  return format.replace(/%(.)/g, (whole, code: string) => codes[code]?.() ?? whole);
}

export const substitutionDirectives: Record<string, DirectiveDefinition> = {
  replace: {
    body: "required",
    run(call) {
      const substitution = substitutionOf(call);
      const [first, extra] = call.parseBody();
      if (first?.type !== "paragraph" || extra) {
        const at = (first?.type === "paragraph" ? extra : first)?.position;
        throw call.fault(
          "can hold only one paragraph",
          "Escape what starts another kind of block with a backslash.",
          at,
        );
      }
      substitution.content = first.children;
      return [];
    },
  },
  unicode: {
    arguments: { required: 1, spaces: true },
    options: { trim: flag, ltrim: flag, rtrim: flag },
    run(call) {
      const substitution = substitutionOf(call);
      if ("trim" in call.options || "ltrim" in call.options) substitution.ltrim = true;
      if ("trim" in call.options || "rtrim" in call.options) substitution.rtrim = true;
      for (const text of call.arguments) {
        const [codes = ""] = text.text.split(/(?:^|\s)\.\. /, 1);
        for (const { 0: code, index } of codes.matchAll(/\S+/g)) {
          const position = text.position(index, index + code.length);
          const value = characterOf(code);
          if (value === undefined)
            throw call.fault(`has no character for ${quote(code)}`, "Codes end at U+10FFFF.", position);
          substitution.content.push({ type: "text", value, position });
        }
      }
      return [];
    },
  },
  date: {
    body: "optional",
    run(call) {
      const value = formatDate(call.body.passage().text || "%Y-%m-%d", new Date());
      substitutionOf(call).content.push({ type: "text", value, position: call.position });
      return [];
    },
  },
};
