import { defineParserRule } from "../rule.js";

export const bibliographicField = defineParserRule("bibliographic-field", {
  code: "D000",
  bad: ":Version: 1.0\n\n   and 1.1\n",
  good: ":Version: 1.0 and 1.1\n",
});
