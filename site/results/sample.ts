import type { Element } from "hast";
import { counted } from "../../src/parser/counted.js";
import type {
  CommandFixture,
  ConnectionInfoFixture,
  ExampleFixture,
  Fixture,
} from "../../src/parser/fixtures/types.js";
import { stringifyJson } from "../../src/parser/json.js";
import { type Chapter, nameOf } from "../chapter.js";
import { h } from "../html.js";
import type { Page } from "../page.js";
import { hrefTo } from "../paths.js";
import { codeBlock } from "../render/handlers/code.js";
import { highlight } from "../render/highlight.js";
import type { SampleFinder } from "./values.js";

/** A shorter value is quicker to read than to look up. */
const SHORTEST_NAMED = 40;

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

/** A compiled case holds its samples' values and not their names, so they are found again by value. */
export function sampleFinder(page: Page, chapter: Chapter): SampleFinder {
  let samples: Map<string, Fixture> | undefined;
  return (value) => {
    samples ??= new Map(
      chapter.fixtures
        .flatMap((each) => ("value" in each ? [[stringifyJson(each.value), each] as const] : []))
        .reverse(),
    );
    const json = stringifyJson(value);
    const sample = json.length < SHORTEST_NAMED ? undefined : samples.get(json);
    return sample && { text: nameOf(sample, chapter), href: hrefTo(page.path, page.site.placeOf(sample)) };
  };
}
