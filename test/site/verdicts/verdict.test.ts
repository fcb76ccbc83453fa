import { expect, test } from "vitest";
import { implementationsOf } from "../../../site/verdicts/implementation.js";
import { judge } from "../../../site/verdicts/verdict.js";
import { aCase, resultOf, runOf } from "../fixtures.js";

const fixture = aCase("a#one");
const now = (status, more) => resultOf(fixture, status, more);
const statusOf = (results, judged = fixture) => judge(judged, implementationsOf([runOf(results)])[0]).status;

test.each([
  ["a pass", [now("pass")], "pass"],
  ["a known failure", [now("fail", { reason: "known" })], "fail"],
  ["an error", [now("error")], "error"],
  ["an unsupported case", [now("unsupported")], "unsupported"],
  ["no result", [], "not-run"],
  ["another case's result", [{ ...now("pass"), id: "a#two" }], "not-run"],
  ["a pass with another hash", [now("pass", { hash: "old" })], "stale"],
  ["a failure with another hash", [now("fail", { hash: "old" })], "stale"],
  ["a pass with no hash", [now("pass", { hash: undefined })], "stale"],
  ["a pass with an empty hash", [now("pass", { hash: "" })], "stale"],
  ["a failure with no hash", [now("fail", { hash: undefined })], "fail"],
  ["a pass, then a failure", [now("pass"), now("fail")], "fail"],
  ["a failure, then a pass", [now("fail"), now("pass")], "fail"],
  ["a pass beside an old failure", [now("fail", { hash: "old" }), now("pass")], "pass"],
  ["a pass beside a failure with no hash", [now("pass"), now("fail", { hash: undefined })], "fail"],
])("%s", (_name, results, status) => {
  expect(statusOf(results)).toBe(status);
});

test("a faulty case is an error, whatever its result says", () => {
  expect(statusOf([now("pass")], { ...fixture, faults: [{ message: "bad" }] })).toBe("error");
});

test("runs of one name stay apart", () => {
  const labelled = { ...runOf([]), implementation: { name: "mine", version: "1", label: "on-postgres" } };
  const names = implementationsOf([runOf([]), runOf([]), labelled, runOf([], " ")]).map(({ name }) => name);
  expect(names).toEqual(["mine", "mine (2)", "on-postgres", "unnamed"]);
});
