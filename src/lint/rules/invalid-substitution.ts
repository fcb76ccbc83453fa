import { defineParserRule } from "../rule.js";

export const invalidSubstitution = defineParserRule("invalid-substitution", {
  code: "D000",
  bad: ".. |unit| GiB\n",
  good: ".. |unit| replace:: GiB\n",
});
