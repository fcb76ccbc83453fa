import { defineParserRule } from "../rule.js";

export const unknownTarget = defineParserRule("unknown-target", {
  code: "D000",
  bad: "Read the guide_.\n",
  good: "Read the guide_.\n\n.. _guide: https://example.org\n",
});
