import { EXTRACTION_RULES } from "../../parser/fixtures/rules.js";
import { defineRule } from "../rule.js";

export const pythonSyntax = defineRule({
  name: "python-syntax",
  summary: EXTRACTION_RULES["python-syntax"],
  bad: ".. code:: python\n\n   def size(volume)\n       return 1\n",
  good: ".. code:: python\n\n   def size(volume):\n       return 1\n",
});
