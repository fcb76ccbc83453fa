import { defineRule } from "../rule.js";

export const lintComment = defineRule({
  name: "lint-comment",
  summary: "A comment that turns rules off or grades them names rules that exist.",
  bad: ".. specproof-disable line-lenght\n",
  good: ".. specproof-disable line-length\n",
});
