import { defineParserRule } from "../rule.js";

export const titleLevel = defineParserRule("title-level", {
  code: "D000",
  bad: "One\n===\n\nTwo\n---\n\nThree\n=====\n\nFour\n~~~~\n",
  good: "One\n===\n\nTwo\n---\n\nThree\n=====\n\nFour\n----\n",
});
