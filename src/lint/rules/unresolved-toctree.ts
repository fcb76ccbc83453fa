import { defineParserRule } from "../rule.js";

export const unresolvedToctree = defineParserRule("unresolved-toctree", {
  bad: ".. toctree::\n\n   limit\n",
  good: ".. toctree::\n\n   limits\n",
  beside: { "limits.rst": "Limits\n======\n" },
});
