import { defineParserRule } from "../rule.js";

export const footnoteMismatch = defineParserRule("footnote-mismatch", {
  code: "D000",
  bad: "Clones share blocks [#]_.\n",
  good: "Clones share blocks [#]_.\n\n.. [#] Until they are written to.\n",
});
