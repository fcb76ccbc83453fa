import { defineParserRule } from "../rule.js";

export const misplacedTransition = defineParserRule("misplaced-transition", {
  code: "D000",
  bad: "Before.\n\n----\n",
  good: "Before.\n\n----\n\nAfter.\n",
});
