import { defineRule } from "../rule.js";

export const caseExpectsNothing = defineRule({
  name: "case-expects-nothing",
  severity: "error",
  summary: "A case has an expectation, or it could never fail.",
  bad: ".. code:: yaml\n   :class: case\n\n   steps:\n     - call: quota.limit\n",
  good: ".. code:: yaml\n   :class: case\n\n   steps:\n     - call: quota.limit\n       expect: 10\n",
});
