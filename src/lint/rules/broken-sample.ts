import { EXTRACTION_RULES } from "../../parser/fixtures/rules.js";
import { defineRule } from "../rule.js";

export const brokenSample = defineRule({
  name: "broken-sample",
  summary: EXTRACTION_RULES["broken-sample"],
  bad: '.. code:: json\n\n   {"name": "a" "size": 1}\n',
  good: '.. code:: json\n\n   {"name": "a", "size": 1, ...}\n',
});
