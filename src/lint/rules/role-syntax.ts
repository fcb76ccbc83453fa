import { type Node, textOf } from "../../parser/tree.js";
import { type Page, type Place, sibling } from "../page.js";
import { proseMatches } from "../prose.js";
import { defineRule, type Report } from "../rule.js";
import { isRole } from "../vocabulary.js";

const NAME = "(?:[a-z]+:)?[a-z][a-z-]*";
/** `:ref:name`, `:ref:'name'` and `:ref:<name>`, perhaps with the closing backtick. */
const WITHOUT_BACKTICKS = new RegExp(`(?<![^\\s(\\[]):(${NAME}):(?=[\\w~.'"<‘“/])[^\\s\`]*(\`[.,;:)]*)?(?!\\S)`, "g");
/** The text between backticks, when one too many stands before a role. */
const AFTER_BACKTICK = new RegExp(`^:(${NAME}):\`[^\`]+$`);
/** MyST's form of a role. */
const IN_BRACES = new RegExp(`\\{(${NAME})\\}\`(?=[^\`\\s])`, "g");
/** Backticks that stayed text, after what is nearly a role: ``:ref`x` `` and ``see:ref:`x` ``. */
const UNREAD = new RegExp(`(?<![\`:]):(${NAME})(:?)\`(?=[^\`\\s])`, "g");
/** The text before `x` in backticks: `ref:`, `:ref: ` or `:ref::`. */
const LEAD_IN = new RegExp(`(?:^|[\\s(]|([^\\s:])(?=:))(:?)(${NAME})(::? ?| :)$`);

export const roleSyntax = defineRule({
  name: "role-syntax",
  summary: "A role that lacks a colon or its single backticks, or touches the word before it, is shown as text.",
  bad: "Call :func:attach_volume first.\n",
  good: "Call :func:`attach_volume` first.\n",
  *check(page) {
    for (const { match, at } of proseMatches(page, WITHOUT_BACKTICKS)) {
      const [, name = "", closing] = match;
      if (isRole(name)) yield notARole(at, name, closing ? "no backtick opens its text" : "it has no backticks");
    }
    for (const { match, at } of proseMatches(page, UNREAD)) {
      const [, name = "", colon] = match;
      if (!colon) yield notARole(at, name, "no colon follows its name");
    }
    for (const { match, at } of proseMatches(page, IN_BRACES)) {
      const [, name = ""] = match;
      if (isRole(name)) yield notARole(at, name, "it has braces in place of colons");
    }
    for (const place of [...page.all("title_reference"), ...page.all("literal"), ...page.all("reference")]) {
      const report = faultBefore(page, place);
      if (report) yield report;
    }
    for (const { node } of page.all("title_reference")) {
      const name = AFTER_BACKTICK.exec(textOf(node))?.[1];
      if (name && isRole(name)) yield notARole(page.spanOf(node), name, "a backtick stands before it");
    }
  },
});

function faultBefore(page: Page, place: Place): Report | undefined {
  const before = sibling(place, -1);
  if (before?.type !== "text" || !/: ?$/.test(before.value.slice(-2))) return undefined;
  const { start } = page.spanOf(place.node);
  if (page.text[start] !== "`") return undefined;
  const lead = readLead(before.value.slice(-40));
  if (!lead || !page.text.endsWith(lead.typed, start)) return undefined;
  const reason = reasonFor(lead, place.node);
  return reason ? notARole({ start: start - lead.typed.length, end: start }, lead.name, reason) : undefined;
}

/** What stands before a backtick and may be meant as a role's name. */
interface Lead {
  typed: string;
  name: string;
  /** A colon stands before the name. */
  opened: boolean;
  /** No space parts that colon from the word before it. */
  glued: boolean;
  /** The colons and spaces after the name. */
  closing: string;
}

function readLead(text: string): Lead | undefined {
  const [, glued, colon = "", name, closing = ""] = LEAD_IN.exec(text) ?? [];
  if (!name) return undefined;
  // In `see:ref:`, "see" is no domain.
  const [, word, role] = /^([a-z]+):(.+)$/.exec(name) ?? [];
  if (word && role && !colon && !isRole(name))
    return { typed: `:${role}${closing}`, name: role, opened: true, glued: true, closing };
  return { typed: colon + name + closing, name, opened: colon !== "", glued: glued !== undefined, closing };
}

function reasonFor({ name, opened, glued, closing }: Lead, node: Node): string | undefined {
  const known = isRole(name);
  if (node.type !== "title_reference") {
    return known && opened && !glued && closing === ":" && node.type === "literal"
      ? "it has double backticks"
      : undefined;
  }
  if (!opened) {
    // "the file:`name`" may be a sentence with a space left out, but the plain words among the roles are few.
    const isWord = /^(?:file|command|option|type|class|data|code|program|term|member|token|keyword)$/.test(name);
    return known && !glued && closing === ":" && (!isWord || /^[~.]/.test(textOf(node)))
      ? "no colon opens it"
      : undefined;
  }
  if (glued) return closing === ":" && known ? "it touches the word before it" : undefined;
  if (closing === "::") return "it has a colon too many";
  return known && closing !== ":" ? "a space parts it from its text" : undefined;
}

function notARole(at: Report["at"], name: string, reason: string): Report {
  return {
    at,
    message: `This "${name}" role is shown as text: ${reason}.`,
    suggestion: `Write it as :${name}:\`text\`, after a space.`,
  };
}
