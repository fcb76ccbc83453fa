import { defineParserRule } from "../rule.js";

export const invalidRole = defineParserRule("invalid-role", {
  code: "D000",
  bad: "See :rfc:`HTTP`.\n",
  good: "See :rfc:`9110`.\n",
});
