import type { Member } from "../group.js";
import { wrap } from "../wrap.js";
import { type Section, typeNameOf } from "./namespaces.js";

export interface SampleStyle {
  wrapWidth: number;
  /** Only required options, and not commented out. */
  minimal: boolean;
  /** Only the first paragraph of each help. */
  summarize: boolean;
}

const LINE_END = /\r\n?|\n/;
/** What a width of 0 means: the longest line that mail allows. */
const NO_WRAPPING = 998;

// The fixed notes are part of the format: projects compare their samples with the ones in version control.
const MUTABLE = "# Note: This option can be changed without restarting.";
const ADVANCED = [
  "# Advanced Option: intended for advanced users and not used",
  "# by the majority of users, and might have a significant",
  "# effect on stability and/or performance.",
];
const SAMPLE_DEFAULT = [
  "#",
  "# This option has a sample default set, which means that",
  "# its actual default value may vary from the one documented",
  "# below.",
];

function comment(text: string, width: number): string[] {
  const lines = text.split(LINE_END);
  if (lines.at(-1) === "") lines.pop();
  return lines.flatMap((line) => (line.trim() === "" ? "#" : wrap(line, width || NO_WRAPPING, "# ")));
}

function summary(help: string): string {
  const [first = "", ...rest] = help.split("\n\n");
  const sentence = first.replace(/:+$/, "").replace(/\.+$/, "");
  return rest.length > 0 ? `${sentence}. For more information, refer to the documentation.` : sentence;
}

function description(member: Member, { summarize }: SampleStyle): string {
  const { help, deprecated } = member;
  if (!help) return `(${typeNameOf(member)})`;
  const prefix = deprecated && !help.startsWith("DEPRECATED") ? "DEPRECATED: " : "";
  return `${prefix}${summarize ? summary(help) : help} (${typeNameOf(member)})`;
}

function* limits({ type: { min, max, choices = [] } }: Member, width: number): Generator<string> {
  if (min !== undefined) yield `# Minimum value: ${min}`;
  if (max !== undefined) yield `# Maximum value: ${max}`;
  if (choices.length > 0) yield "# Possible values:";
  for (const { value, description } of choices) {
    yield* comment(`${value === "" ? "''" : value} - ${description || "<No description provided>"}`, width);
  }
}

function* deprecations({ formerly = [], deprecated, group, dest }: Member, width: number): Generator<string> {
  for (const old of formerly) {
    yield `# Deprecated group/name - [${old.group ?? group}]/${old.name?.replaceAll("-", "_") ?? dest}`;
  }
  if (!deprecated) return;
  yield* comment(`This option is deprecated for removal${deprecated.since ? ` since ${deprecated.since}` : ""}.`, 0);
  yield "# Its value may be silently ignored in the future.";
  if (deprecated.reason) yield* comment(`Reason: ${deprecated.reason}`, width);
}

function defaultsOf(member: Member): string[] {
  const value = member.sampleDefault ?? member.default;
  const items = value === undefined ? [] : member.multi ? [value].flat() : [value];
  if (items.length > 0) return items.map((item) => member.type.format(item));
  return [typeNameOf(member) === "multi valued" ? "" : "<None>"];
}

/** Reading trims a line and takes off one pair of quotes, so text that would lose by it is quoted. */
function assignment(key: string, text: string): string[] {
  const [first = "", ...rest] = text.split(LINE_END);
  const fragile = first !== first.trim() || (/^["']/.test(first) && first.at(-1) === first[0]);
  const continued = rest.filter((line) => line.trim() !== "").map((line) => `    ${line}`);
  return [`${key} = ${fragile ? `"${first}"` : first}`.trimEnd(), ...continued];
}

function* optionLines(member: Member, style: SampleStyle): Generator<string> {
  yield "";
  yield* comment(description(member, style), style.wrapWidth);
  yield* limits(member, style.wrapWidth);
  if (member.mutable) yield MUTABLE;
  yield* deprecations(member, style.wrapWidth);
  if (member.advanced) yield* ADVANCED;
  if (member.sampleDefault) yield* SAMPLE_DEFAULT;
  for (const line of defaultsOf(member).flatMap((text) => assignment(member.dest, text))) {
    yield style.minimal ? line : `#${line}`;
  }
}

function* sectionLines({ name, help = "", members }: Section, style: SampleStyle): Generator<string> {
  yield `[${name}]`;
  yield* comment(help, style.wrapWidth);
  for (const namespace of new Set(members.map((member) => member.namespace))) {
    yield* ["", "#", `# From ${namespace}`, "#"];
    const own = members.filter((member) => member.namespace === namespace && (member.required || !style.minimal));
    own.sort((a, b) => Number(a.advanced ?? false) - Number(b.advanced ?? false));
    for (const member of own) yield* optionLines(member, style);
  }
}

export function iniSample(sections: readonly Section[], style: SampleStyle): string {
  return sections.map((section) => `${[...sectionLines(section, style)].join("\n")}\n`).join("\n\n");
}
