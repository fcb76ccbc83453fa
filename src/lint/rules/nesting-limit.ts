import { defineParserRule } from "../rule.js";

export const nestingLimit = defineParserRule("nesting-limit", {
  code: "D000",
  bad: `${"- ".repeat(120)}deep\n`,
  good: "- - deep\n",
});
