import { readBlockQuote } from "./blocks/block-quote.js";
import { bulletList } from "./blocks/bullet-list.js";
import { readDefinitionList } from "./blocks/definition-list.js";
import { doctestBlock } from "./blocks/doctest-block.js";
import { enumeratedList } from "./blocks/enumerated-list.js";
import { explicitMarkup } from "./blocks/explicit-markup.js";
import { fieldList } from "./blocks/field-list.js";
import { gridTable } from "./blocks/grid-table.js";
import { lineBlock } from "./blocks/line-block.js";
import { optionList } from "./blocks/option-list.js";
import { readParagraph } from "./blocks/paragraph.js";
import { simpleTable } from "./blocks/simple-table.js";
import { overlineOrTransition, readUnderlinedTitle } from "./blocks/title.js";
import type { BlockRule, Grammar } from "./reader.js";

/** The first rule whose pattern fits a line gets it. */
const BLOCK_RULES: readonly BlockRule[] = [
  bulletList,
  enumeratedList,
  fieldList,
  optionList,
  doctestBlock,
  lineBlock,
  gridTable,
  simpleTable,
  explicitMarkup,
  overlineOrTransition,
];

const rules = new Map<number, BlockRule[]>();
for (const rule of BLOCK_RULES) {
  for (const character of rule.starts) {
    const code = character.charCodeAt(0);
    rules.set(code, [...(rules.get(code) ?? []), rule]);
  }
}

export const grammar: Grammar = {
  rules,
  indented: readBlockQuote,
  // What a line of plain text begins shows in the line below it.
  text(reader) {
    if (reader.lines.isIndented(reader.row + 1)) readDefinitionList(reader);
    else if (!readUnderlinedTitle(reader)) readParagraph(reader);
  },
};
