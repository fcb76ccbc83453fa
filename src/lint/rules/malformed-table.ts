import { defineParserRule } from "../rule.js";

export const malformedTable = defineParserRule("malformed-table", {
  code: "D000",
  bad: "+-------+\n| in-use  |\n+-------+\n",
  good: "+--------+\n| in-use |\n+--------+\n",
});
