import { defineParserRule } from "../rule.js";

export const invalidRole = defineParserRule("invalid-role", {
  code: "D000",
  bad: "Set :code:`force`:literal:.\n",
  good: "Set :code:`force`.\n",
});
