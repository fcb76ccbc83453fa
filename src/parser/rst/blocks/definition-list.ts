import type { DefinitionListItem } from "../../tree.js";
import { parseTerm } from "../inline/scanner.js";
import type { BlockReader } from "../reader.js";

export function readDefinitionList(reader: BlockReader): void {
  const { lines, row } = reader;
  const children: DefinitionListItem[] = [];
  do children.push(readDefinition(reader, 1));
  while (reader.row < lines.to && lines.isIndented(reader.row + 1) && !reader.ruleAt(reader.row));
  reader.blocks.push({ type: "definition_list", children, position: reader.since(row) });
  reader.expectBlank(
    "indented text",
    "A line with indented text right below it is a term and its definition. Add a blank line above this one, or align the lines.",
  );
}

/** Reads some lines that are terms, and the indented definition below them. */
export function readDefinition(reader: BlockReader, terms: number): DefinitionListItem {
  const { lines, row } = reader;
  const children: DefinitionListItem["children"] = [];
  for (let term = row; term < row + terms; term++) {
    for (const part of parseTerm(
      lines
        .slice(term, term + 1)
        .dedent()
        .passage(),
      reader.state,
    ))
      children.push(part);
  }
  const block = lines.indentedFrom(row + terms);
  const blocks = reader.consume(block);
  const body = block.trim();
  if (!body.isEmpty) children.push({ type: "definition", children: blocks, position: body.position() });
  return { type: "definition_list_item", children, position: reader.since(row) };
}
