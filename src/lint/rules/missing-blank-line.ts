import { defineParserRule } from "../rule.js";

export const missingBlankLine = defineParserRule("missing-blank-line", {
  code: "D000",
  bad: "- attach\n- detach\nBoth are idempotent.\n",
  good: "- attach\n- detach\n\nBoth are idempotent.\n",
});
