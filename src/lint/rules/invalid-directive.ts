import { defineParserRule } from "../rule.js";

export const invalidDirective = defineParserRule("invalid-directive", {
  code: "D000",
  bad: ".. note::\n\nBack up first.\n",
  good: ".. note::\n\n   Back up first.\n",
});
