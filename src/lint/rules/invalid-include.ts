import { defineParserRule } from "../rule.js";

export const invalidInclude = defineParserRule("invalid-include", {
  bad: ".. include:: limits.txt\n   :start-after: Quota:\n",
  good: ".. include:: limits.txt\n   :start-after: Limit:\n",
  beside: { "limits.txt": "Limit: ten volumes.\n" },
});
