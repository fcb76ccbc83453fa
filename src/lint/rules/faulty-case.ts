import { defineRule } from "../rule.js";

export const faultyCase = defineRule({
  name: "faulty-case",
  severity: "error",
  summary: "A case is valid YAML, and its keys, variables, samples and requirements exist.",
  bad: ".. code:: yaml\n   :class: case\n\n   steps:\n     - call: quota.limit\n       expects: 10\n",
  good: ".. code:: yaml\n   :class: case\n\n   steps:\n     - call: quota.limit\n       expect: 10\n",
});
