import { defineRule } from "../rule.js";

export const duplicateCase = defineRule({
  name: "duplicate-case",
  summary: "No two cases of a document are the same.",
  bad: ".. code:: yaml\n   :class: case\n\n   steps:\n     - call: quota.limit\n       expect: 10\n\n.. code:: yaml\n   :class: case\n\n   steps:\n     - call: quota.limit\n       expect: 10\n",
  good: ".. code:: yaml\n   :class: case\n\n   steps:\n     - call: quota.limit\n       expect: 10\n",
});
