import { defineParserRule } from "../rule.js";

export const missingFile = defineParserRule("missing-file", {
  bad: ".. include:: limit.txt\n",
  good: ".. include:: limits.txt\n",
  beside: { "limits.txt": "Ten volumes.\n" },
});
