import { defineParserRule } from "../rule.js";

export const duplicateTarget = defineParserRule("duplicate-target", {
  code: "D000",
  bad: ".. _guide: https://example.org/a\n.. _guide: https://example.org/b\n",
  good: ".. _admin guide: https://example.org/a\n.. _user guide: https://example.org/b\n",
});
