import { defineParserRule } from "../rule.js";

export const literalBlock = defineParserRule("literal-block", {
  code: "D000",
  bad: "Run this::\n\nvolume list\n",
  good: "Run this::\n\n  volume list\n",
});
