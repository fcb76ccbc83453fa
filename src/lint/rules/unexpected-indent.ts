import { defineParserRule } from "../rule.js";

export const unexpectedIndent = defineParserRule("unexpected-indent", {
  code: "D000",
  bad: "A volume has\na size:\n  in gibibytes.\n",
  good: "A volume has\na size:\n\n  in gibibytes.\n",
});
