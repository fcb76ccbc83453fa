import { defineParserRule } from "../rule.js";

export const unclosedMarkup = defineParserRule("unclosed-markup", {
  code: "D000",
  bad: "Pass *args on.\n",
  good: "Pass ``*args`` on.\n",
});
