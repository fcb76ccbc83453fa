import { defineParserRule } from "../rule.js";

export const outsideRoot = defineParserRule("outside-root", {
  bad: ".. include:: ../limits.txt\n",
  good: ".. include:: limits.txt\n",
  beside: { "limits.txt": "Ten volumes.\n" },
});
