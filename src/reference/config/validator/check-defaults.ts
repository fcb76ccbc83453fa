import { isDeepStrictEqual } from "node:util";
import { display, MASK } from "../conversion.js";
import { ConfigError } from "../errors.js";
import { sectionOf } from "../group.js";
import { assignmentsTo } from "../precedence.js";
import type { Finding, Known, Subject } from "./subject.js";

function difference(subject: Subject, { entry, label }: Known): string | undefined {
  const [actual, usual] = [subject.givenValue(entry), subject.defaultValue(entry)];
  if (actual instanceof ConfigError || usual instanceof ConfigError) return undefined;
  if (isDeepStrictEqual(actual.value, usual.value)) return undefined;
  const [actualText, usualText] = [actual, usual].map(({ value, secret }) =>
    secret && value !== undefined ? MASK : display(entry.member, value),
  );
  if (usualText === "") return `${label} sample value is empty but input-file has ${actualText}`;
  return `${label} sample value ['${usualText}'] is not in ['${actualText}']`;
}

/** Where the file departs from the defaults. Values are compared, not their spellings. */
export function* checkDefaults(subject: Subject, excluded: readonly RegExp[]): Generator<Finding> {
  const present = new Set(subject.file.sections.map(sectionOf));
  for (const { name, dynamicGroupOwner } of subject.sections) {
    if (present.has(sectionOf(name)) || subject.excludes(name) || dynamicGroupOwner) continue;
    yield {
      level: "WARNING",
      text: `Group ${name} from the sample config is not defined in input-file`,
      harmless: true,
    };
  }
  for (const known of subject.known) {
    const { member } = known.entry;
    if (assignmentsTo(member, subject.file.assignments).length === 0) continue;
    if (excluded.some((pattern) => pattern.test(member.dest))) {
      yield { level: "INFO", text: `${known.label} was not compared, since --exclude-options covers it` };
      continue;
    }
    const text = difference(subject, known);
    if (text) yield { level: "WARNING", text };
  }
}
