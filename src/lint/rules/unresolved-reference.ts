import { defineParserRule } from "../rule.js";

export const unresolvedReference = defineParserRule("unresolved-reference", {
  bad: "See :ref:`quota`.\n",
  good: "See :ref:`quotas`.\n",
  beside: { "limits.rst": ".. _quotas:\n\nLimits\n======\n" },
});
