import { defineParserRule } from "../rule.js";

export const unknownDirective = defineParserRule("unknown-directive", {
  code: "D000",
  bad: ".. warnnig:: Back up first.\n",
  good: ".. warning:: Back up first.\n",
});
