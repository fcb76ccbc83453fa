import type { Element } from "hast";
import type { CommandFixture, ConnectionInfoFixture, ExampleFixture } from "../../src/parser/fixtures/types.js";
import { stringifyJson } from "../../src/parser/json.js";
import { h } from "../html.js";
import { codeBlock } from "../render/handlers/code.js";
import { highlight } from "../render/highlight.js";
import { counted } from "../verdicts/tally.js";

type Sample = ExampleFixture | ConnectionInfoFixture | CommandFixture;

function extractedFrom(sample: Sample): unknown {
  if (sample.kind !== "command") return sample.value;
  const { commands, tables, options } = sample;
  const parts = Object.entries({ commands, tables, options }).filter(([, found]) => found.length > 0);
  // A transcript's words and output say nothing that the block does not.
  return tables.length + options.length > 0 ? Object.fromEntries(parts) : undefined;
}

/** What the extractor read from a sample, and what it had to mend. */
export function showExtraction(sample: Sample, name: string): Element | undefined {
  const value = extractedFrom(sample);
  const repairs = "repairs" in sample ? sample.repairs : [];
  const problems = "problems" in sample ? sample.problems : [];
  if (value === undefined && repairs.length + problems.length === 0) return undefined;
  const notes = [
    ...repairs.map(({ line, message }) => h("li", h("b", `Line ${line}: `), message)),
    ...problems.map(({ pointer, message }) => h("li", h("b", `${pointer || "Schema"}: `), message)),
  ];
  const counts = [
    repairs.length > 0 ? h("span.mended", counted(repairs.length, "repair")) : null,
    problems.length > 0 ? h("span.mended", counted(problems.length, "schema problem")) : null,
  ];
  return h(
    "details.extraction",
    { dataKey: `${name}.json` },
    h("summary", "Extracted JSON ", counts, " ", h("span.fixture-name", `#${name}`)),
    notes.length > 0 ? h("ul", notes) : null,
    value === undefined ? null : codeBlock(highlight(stringifyJson(value, 2), "json")),
  );
}
