import type { Element } from "hast";
import type { CallStep, CaseFixture, Exchange, Step } from "../../src/parser/fixtures/types.js";
import { stringifyJson } from "../../src/parser/json.js";
import { type Child, h } from "../html.js";
import { type SampleFinder, showCall, showValue } from "./values.js";

function line(verb: string, content: Child, kind = "answer"): Element {
  return h(`div.${kind}`, h("span.verb", verb), " ", h("code", content));
}

function answerOf({ expect, error }: CallStep, samples: SampleFinder): Element | null {
  if (expect !== undefined) return line("returns", showValue(expect, samples));
  if (error === undefined) return null;
  const { type, ...contents } = typeof error === "string" ? { type: error } : error;
  const name =
    typeof type === "string" ? h("span.raised", type) : type === undefined ? "an error" : showValue(type, samples);
  return line("raises", [name, Object.keys(contents).length > 0 ? [" ", showValue(contents, samples)] : null]);
}

function callLines(step: CallStep, samples: SampleFinder): Child {
  const times = step.concurrent ? h("span.matcher", ` ${step.concurrent} times at once`) : null;
  const saved = step.save ? [h("span.matcher", " as "), h("span.variable", step.save)] : [];
  return [line("call", [...showCall(step.call, step.with, samples), times, ...saved], "call"), answerOf(step, samples)];
}

function commandOf({ argv }: Exchange): string {
  return argv.map((word) => (/^[\w<>@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}

function stepLines(step: Step, fixture: CaseFixture, samples: SampleFinder): Child {
  if ("call" in step) return callLines(step, samples);
  const exchanges = Object.hasOwn(fixture.transcripts, step.transcript) ? fixture.transcripts[step.transcript] : [];
  const commands = (exchanges ?? []).map((exchange) => `\n$ ${commandOf(exchange)}`).join("");
  return line("play", [h("span.operation", step.transcript), h("span.key", commands)], "call");
}

/** A case as calls and answers. `rows` are its fixtures: the variables that differ among them are in its table. */
export function showSteps(rows: [CaseFixture, ...CaseFixture[]], columns: string[], samples: SampleFinder): Element {
  const [fixture] = rows;
  const fromTable = new Set(
    columns.map((heading) =>
      heading
        .toLowerCase()
        .match(/[\p{L}\p{N}_]+/gu)
        ?.join("_"),
    ),
  );
  const variables = Object.entries(fixture.variables)
    .filter(([name]) => !fromTable.has(name))
    .map(([name, value]) => {
      const isShared = rows.every(({ variables }) => stringifyJson(variables[name]) === stringifyJson(value));
      const shown = isShared
        ? showValue(value, samples, name)
        : [h("span.variable", name), h("span.matcher", " varies by row")];
      return h("li", line("let", shown, "call"));
    });
  const steps = fixture.steps.map((step) => h("li", stepLines(step, fixture, samples)));
  return h("ol.steps", variables, steps);
}
