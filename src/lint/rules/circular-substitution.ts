import { defineParserRule } from "../rule.js";

export const circularSubstitution = defineParserRule("circular-substitution", {
  code: "D000",
  bad: "Ten |unit|.\n\n.. |unit| replace:: binary |unit|\n",
  good: "Ten |unit|.\n\n.. |unit| replace:: GiB\n",
});
