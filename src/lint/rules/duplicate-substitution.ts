import { defineParserRule } from "../rule.js";

export const duplicateSubstitution = defineParserRule("duplicate-substitution", {
  code: "D000",
  bad: ".. |unit| replace:: GiB\n.. |unit| replace:: GB\n",
  good: ".. |unit| replace:: GiB\n",
});
