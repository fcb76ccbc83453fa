import { EXTRACTION_RULES } from "../../parser/fixtures/rules.js";
import { defineRule } from "../rule.js";

export const raggedTable = defineRule({
  name: "ragged-table",
  summary: EXTRACTION_RULES["ragged-table"],
  bad: "::\n\n   +----+--------+\n   | ID | Status |\n   +----+--------+\n   | 7  | available |\n   +----+--------+\n",
  good: "::\n\n   +----+--------+\n   | ID | Status |\n   +----+--------+\n   | 7  | in-use |\n   +----+--------+\n",
});
