import { defineParserRule } from "../rule.js";

export const unknownSubstitution = defineParserRule("unknown-substitution", {
  code: "D000",
  bad: "Ten |unit|.\n",
  good: "Ten |unit|.\n\n.. |unit| replace:: GiB\n",
});
