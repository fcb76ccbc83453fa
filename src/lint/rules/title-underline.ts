import { defineParserRule } from "../rule.js";

export const titleUnderline = defineParserRule("title-underline", {
  code: "D000",
  bad: "Snapshots\n=====\n",
  good: "Snapshots\n=========\n",
});
