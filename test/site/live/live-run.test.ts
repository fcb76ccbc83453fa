import { expect, test, vi } from "vitest";
import { LiveRun } from "../../../site/live/live-run.js";
import { aCase, resultOf, runOf } from "../fixtures.js";

const [one, two] = [aCase("a#1"), aCase("a#2")];

/** A runner whose runs end when the test says so. */
function start() {
  const calls = [];
  const run = (cases, options) => new Promise((resolve, reject) => calls.push({ cases, ...options, resolve, reject }));
  const live = new LiveRun("mine", () => {});
  const update = (...cases) => live.update({ name: "mine", cases, run });
  const finish = async (status = "pass") => {
    const { cases, resolve } = calls.at(-1);
    resolve(runOf(cases.map((each) => resultOf(each, status))));
    await vi.waitFor(() => expect(live.waiting).toBe(0));
  };
  return { live, calls, update, finish };
}

test("results arrive one by one, and only a changed case runs again", async () => {
  const { live, calls, update, finish } = start();
  update(one, two);
  calls[0].onResult(resultOf(one));
  expect([live.results.results, live.waiting]).toEqual([[resultOf(one)], 1]);
  update(one, two);
  await finish();
  const changed = { ...two, hash: "new" };
  update(one, changed);
  expect(calls.map(({ cases }) => cases)).toEqual([[one, two], [changed]]);
  expect(live.results.results).toEqual([resultOf(one), resultOf(two)]);
  await finish("fail");
  expect(live.results.results).toEqual([resultOf(one), resultOf(changed, "fail")]);
});

test("a run that a change overtakes is stopped and ignored", () => {
  const { live, calls, update } = start();
  update(one);
  update({ ...one, hash: "new" });
  calls[0].onResult(resultOf(one));
  expect([calls[0].signal.aborted, live.results.results]).toEqual([true, []]);
});

test("an adapter that cannot start is a problem until it does", async () => {
  const { live, calls, update, finish } = start();
  update(one);
  calls[0].reject(new Error("no such program"));
  await vi.waitFor(() => expect(live.problem).toBe("no such program"));
  update(one);
  await finish("error");
  update(one);
  await finish();
  expect([live.problem, live.results.results]).toEqual([undefined, [resultOf(one)]]);
});
