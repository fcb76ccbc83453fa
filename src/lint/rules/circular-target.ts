import { defineParserRule } from "../rule.js";

export const circularTarget = defineParserRule("circular-target", {
  code: "D000",
  bad: "Read the guide_.\n\n.. _guide: manual_\n.. _manual: guide_\n",
  good: "Read the guide_.\n\n.. _guide: manual_\n.. _manual: https://example.org\n",
});
