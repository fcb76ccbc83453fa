import type { Element } from "hast";
import type { CaseResult } from "../../conformance/results.js";
import { groupBy } from "../../src/parser/group-by.js";
import { stringifyJson } from "../../src/parser/json.js";
import { type Child, h } from "../html.js";
import { joined, type Page } from "../page.js";
import { WORDS } from "../verdicts/tally.js";
import { isFailure, type Verdict } from "../verdicts/verdict.js";
import { pill, placeOfVerdict } from "./badges.js";
import { showDiff } from "./diff.js";
import { showCall } from "./values.js";

/** A reason from a baseline, with what is in backticks as code. */
export function showReason(reason: string): Child[] {
  return reason.split(/`+([^`]+)`+/).map((part, index) => (index % 2 === 1 ? h("code", part) : part));
}

/** A line may break between words, but not inside a flag. */
function showCommand(command: string): Child {
  return command.split(/(--[\w-]+)/).map((part, index) => (index % 2 === 1 ? h("span.flag", part) : part));
}

function fact(name: Child, content: Child): Child[] {
  return [h("dt", name), h("dd", content)];
}

function factsOf({ reason, message, cause, step, mismatch, stderr }: CaseResult): Child[] {
  const legend = [h("span.expected", "− expected"), " ", h("span.actual", "+ actual")];
  return [
    reason ? fact("Known failure", h("p.reason", showReason(reason))) : [],
    message || cause ? fact(cause ? `Cause: ${cause}` : "Outcome", h("p", message)) : [],
    step ? fact(`Step ${step.index + 1}`, h("pre", h("code", showCall(step.call, step.params)))) : [],
    mismatch ? fact(legend, showDiff(mismatch.diff)) : [],
    stderr ? fact("Standard error", h("pre", h("code", stderr))) : [],
  ].flat();
}

/** Implementations that went wrong in the same way share a panel. */
function failurePanel(page: Page, verdicts: [Verdict, ...Verdict[]], row: string | undefined): Element | null {
  const [{ status, result }] = verdicts;
  if (!result) return null;
  const names = verdicts.map(({ implementation }) => implementation.name).join(", ");
  const commands = [...new Set(verdicts.flatMap((verdict) => verdict.result?.repeat ?? []))];
  const repeat = commands.map((command) => h("div.copyable", h("pre", h("code", showCommand(command)))));
  return h(
    "details.failure",
    { dataKey: placeOfVerdict(page, verdicts[0]).anchor },
    h(
      "summary",
      pill(status, `${WORDS[status]} on ${names}`),
      " ",
      row === undefined ? null : [h("span.row-name", row), " "],
      h("span.gist", showReason(result.reason ?? result.message ?? "")),
    ),
    // Inside the panel, so that following a link to one opens it.
    verdicts.map((verdict) => h("span.failure-anchor", { id: placeOfVerdict(page, verdict).anchor })),
    h("dl", factsOf(result), repeat.length > 0 ? fact("To repeat", repeat) : null),
  );
}

export function failurePanels(page: Page, verdicts: Verdict[], row: string | undefined): Child[] {
  const alike = groupBy(verdicts.filter(isFailure), ({ status, result }) =>
    stringifyJson([status, result?.reason, result?.message, result?.step, result?.mismatch?.diff, result?.stderr]),
  );
  return [...alike.values()].map((group) => failurePanel(page, group, row));
}

export function remarkOf({ status, result }: Verdict): string | undefined {
  if (status === "unsupported") {
    const lack = result?.missing?.length ? `The adapter lacks ${result.missing.join(", ")}.` : result?.message;
    return [lack, result?.reason].filter(Boolean).join(" ") || undefined;
  }
  if (status !== "stale") return undefined;
  return result?.hash ? "The case has changed since it ran." : "The result has no hash, so it may be of an older case.";
}

/** Why cases are stale or unsupported, said once for all rows. */
export function remarks(verdicts: Verdict[]): Child[] {
  return [...groupBy(verdicts, remarkOf)].map(([remark, group]) => {
    const names = [...new Set(group.map(({ implementation }) => implementation.name))];
    return remark ? h("p.remark", h("b", joined(names, ", "), ": "), showReason(remark)) : null;
  });
}
