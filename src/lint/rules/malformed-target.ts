import { defineParserRule } from "../rule.js";

export const malformedTarget = defineParserRule("malformed-target", {
  code: "D000",
  bad: ".. _guide https://example.org\n",
  good: ".. _guide: https://example.org\n",
});
