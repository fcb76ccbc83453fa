import type { Directive, Row, Table } from "../../tree.js";
import type { BlockReader } from "../reader.js";
import { readRows } from "../tables/build.js";
import { type CsvFormat, layOutCsv } from "../tables/csv.js";
import type { Passage } from "../text/passage.js";
import type { DirectiveCall, DirectiveDefinition } from "./definition.js";
import { anyText, characterOf, either, flag, type OptionType, oneOf, someText } from "./option-values.js";
import { dataOptions, dataTable } from "./tables.js";

const character: OptionType = {
  expects: "one character or its code",
  accepts: (value) => characterOf(value)?.length === 1,
};

const HEADER_FORMAT: CsvFormat = { delimiter: ",", quote: '"', escape: "\\", keepSpace: false };
const NAMED: Record<string, string> = { tab: "\t", space: " " };

/** The calls whose data is in a file, by the node that stands in for each until resolving reads it. */
export const awaitingData = new WeakMap<Directive, DirectiveCall>();

export function csvRows({ options }: DirectiveCall, data: Passage, reader: BlockReader): Row[] {
  const { delim = ",", quote = '"', escape: escaping } = options;
  const format = {
    delimiter: NAMED[delim.toLowerCase()] ?? characterOf(delim) ?? ",",
    quote: characterOf(quote) ?? '"',
    escape: escaping && characterOf(escaping),
    keepSpace: "keepspace" in options,
  };
  return readRows(layOutCsv(data, format), reader);
}

export function csvTableOf(call: DirectiveCall, rows: Row[]): Table {
  const header = call.option("header");
  return dataTable(call, rows, header ? readRows(layOutCsv(header, HEADER_FORMAT), call.site.reader) : []);
}

export const csvTable: DirectiveDefinition = {
  arguments: { optional: 1, spaces: true },
  options: {
    ...dataOptions,
    header: anyText,
    file: someText,
    url: someText,
    encoding: someText,
    delim: either(character, oneOf("tab", "space")),
    keepspace: flag,
    quote: character,
    escape: character,
  },
  body: "optional",
  run(call) {
    const sources = Number("file" in call.options) + Number("url" in call.options) + Number(!call.body.isEmpty);
    if (sources !== 1) {
      const problem = sources === 0 ? "has no data" : "has data from more than one place";
      throw call.fault(problem, 'Give it either a body, after a blank line, or ":file:".');
    }
    if (!call.body.isEmpty) return [csvTableOf(call, csvRows(call, call.body.passage(), call.site.reader))];
    const node = call.node();
    awaitingData.set(node, call);
    // Until its data is read, the table is one that a fault left out, as it is in docutils when files are off.
    return [{ type: "system_message", rule: "missing-file", value: "", pending: node, position: call.position }];
  },
};
