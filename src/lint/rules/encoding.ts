import { defineParserRule } from "../rule.js";

export const encoding = defineParserRule("encoding", {
  bad: "A café, saved in Windows-1252.\n",
  good: "A café, saved in UTF-8.\n",
});
