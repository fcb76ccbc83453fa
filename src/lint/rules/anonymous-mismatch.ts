import { defineParserRule } from "../rule.js";

export const anonymousMismatch = defineParserRule("anonymous-mismatch", {
  code: "D000",
  bad: "Read the guide__.\n",
  good: "Read the guide__.\n\n__ https://example.org\n",
});
