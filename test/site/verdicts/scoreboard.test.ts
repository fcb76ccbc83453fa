import fc from "fast-check";
import { expect, test } from "vitest";
import { Scoreboard, tallyOn } from "../../../site/verdicts/scoreboard.js";
import { describeTally, standingOf, tallyOf } from "../../../site/verdicts/tally.js";
import { aCase, resultOf, runOf } from "../fixtures.js";

const requirement = (id, path = "a.rst") => ({ kind: "requirement", id, path });

function rollUp(fixtures, results, within = fixtures) {
  const board = new Scoreboard(fixtures, [runOf(results)]);
  const tally = tallyOn(board.scopeOf(within), board.implementations[0]);
  return `${standingOf(tally)}: ${describeTally(tally)}`;
}

test("a roll-up passes exactly when it has cases, all pass and nothing is uncovered", () => {
  const status = fc.constantFrom("pass", "pass", "pass", "fail", "error", "stale", "unsupported", "not-run");
  const property = fc.property(fc.array(status, { maxLength: 4 }), fc.nat(1), (statuses, uncovered) => {
    const isGreen = statuses.length > 0 && statuses.every((each) => each === "pass") && uncovered === 0;
    expect(standingOf(tallyOf(statuses, uncovered)) === "pass").toBe(isGreen);
  });
  fc.assert(property, { seed: 9, numRuns: 500 });
});

test("a roll-up names all that is missing", () => {
  const [one, two, three] = ["a#1", "a#2", "a#3"].map((id) => aCase(id));
  expect(rollUp([one, two, three, requirement("a#r")], [resultOf(one), resultOf(two, "unsupported")])).toBe(
    "partial: 1 pass, 1 unsupported, 1 not run, 1 requirement not covered",
  );
});

test("a requirement answers for the cases that cover it from elsewhere", () => {
  const rule = requirement("a#r");
  const [near, far] = ["a#1", "b#1"].map((id) => aCase(id, { requirements: ["a#r"] }));
  expect(rollUp([rule, near, far], [resultOf(near), resultOf(far, "fail")], [rule, near])).toBe("fail: 1 pass, 1 fail");
});

test("a case does not cover another file's requirement of the same id", () => {
  const [own, other] = [requirement("a#r"), requirement("a#r", "a.md")];
  const check = aCase("a#1", { requirements: ["a#r"] });
  expect(rollUp([own, other, check], [resultOf(check)], [own])).toBe("pass: 1 pass");
  expect(rollUp([own, other, check], [resultOf(check)], [other])).toBe("uncovered: 1 requirement not covered");
});

test("two cases of one id do not share a pass", () => {
  const [first, second] = [aCase("a#1"), aCase("a#1", { path: "a.md", hash: "other" })];
  expect(rollUp([first, second], [resultOf(first)])).toBe("stale: 1 pass, 1 stale");
});
