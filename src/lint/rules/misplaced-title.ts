import { defineParserRule } from "../rule.js";

export const misplacedTitle = defineParserRule("misplaced-title", {
  code: "D000",
  bad: ".. note::\n\n   Limits\n   ======\n\n   Ten volumes.\n",
  good: ".. note::\n\n   .. rubric:: Limits\n\n   Ten volumes.\n",
});
