import type { Message } from "../../parser/message.js";
import { defineRule } from "../rule.js";
import type { Summary } from "../summary.js";

const REQUIREMENT = ".. _default-limit:\n\nThe limit MUST be 10 at first.\n\n.. code:: yaml\n   :class: case\n\n";
const STEPS = "   steps:\n     - call: quota.limit\n       expect: 10\n";

export const uncoveredRequirement = defineRule({
  name: "uncovered-requirement",
  summary: 'In a project with cases, each requirement at the level "MUST" or "MUST NOT" is covered by one.',
  bad: REQUIREMENT + STEPS,
  good: `${REQUIREMENT}   covers: [default-limit]\n${STEPS}`,
});

/** The messages for a document's obligations that are not among the `covered` fixture ids. */
export function uncoveredIn({ obligations, file: own }: Summary, covered: ReadonlySet<string>): Message[] {
  return obligations
    .filter(({ id }) => !covered.has(id))
    .map(({ label, level, position, file = own }) => ({
      rule: uncoveredRequirement.name,
      severity: uncoveredRequirement.severity,
      message: `No case covers this ${level}.`,
      suggestion: label
        ? `Add "${label}" to the covers of a case.`
        : "Put a label before it, and name that in the covers of a case.",
      position,
      file,
    }));
}
