import { EXTRACTION_RULES } from "../../parser/fixtures/rules.js";
import { defineRule } from "../rule.js";

export const duplicateFixture = defineRule({
  name: "duplicate-fixture",
  summary: EXTRACTION_RULES["duplicate-fixture"],
  bad: ".. code:: text\n   :name: example-2\n\n   one\n\n.. code:: text\n\n   two\n",
  good: ".. code:: text\n   :name: first\n\n   one\n\n.. code:: text\n\n   two\n",
});
