import { defineParserRule } from "../rule.js";

export const unknownRole = defineParserRule("unknown-role", {
  code: "D000",
  bad: "Set :litteral:`force`.\n",
  good: "Set :literal:`force`.\n",
});
