import { describe, expect, test } from "vitest";
import { validate as isRequest } from "../../conformance/schemas/request.validator.js";
import { validate as isResults } from "../../conformance/schemas/results.validator.js";
import { splitWords } from "../../src/parser/commands/words.js";
import { UNRULY } from "../conformance/unruly.js";
import { caseBlock, sandbox } from "../sandbox.js";

const ADAPTER = ["--adapter", UNRULY.join(" ")];
const STEPS = {
  pass: "{call: echo, expect: null}",
  fail: "{call: echo, with: {value: 1}, expect: 2}",
  error: "{call: crash, expect: null}",
  unsupported: "{call: other, expect: null}",
  faulty: "{call: echo, expect: {$var: nothing}}",
};
const cases = (outcomes) =>
  Object.entries(outcomes)
    .map(
      ([name, outcome]) =>
        `.. _${name}-rule:\n\nIt MUST.\n\n${caseBlock(name, `covers: [${name}-rule]\nsteps: [${STEPS[outcome]}]`)}`,
    )
    .join("");
const project = (outcomes, files = {}) =>
  sandbox({ "specproof.config.json": {}, "specs/a.rst": cases(outcomes), ...files });
const idsOf = ({ stdout }) => JSON.parse(stdout).results.map(({ id }) => id);

test("results go to standard output and the report to standard error", async () => {
  const box = project({ p: "pass", f: "fail", u: "unsupported" }, { "specs/b.rst": "It MUST be covered.\n" });
  const { status, stdout, stderr } = await box.cli("run", ...ADAPTER);
  expect(status).toBe(1);
  expect(isResults(JSON.parse(stdout))).toBe(true);
  expect(JSON.parse(stdout).implementation).toEqual({ name: "unruly", version: "1.0" });
  expect(stderr).toMatch(
    /FAIL specs\/a#f\n {2}specs\/a.rst:21: .*\n {2}step 1: echo {"value":1}\n.* {2}- 2\n {2}\+ 1\n/s,
  );
  expect(stderr).toContain("1 passed, 1 failed, 0 errors, 1 unsupported");
  expect(stderr).toContain("1 met, 1 failed, 1 not run, 1 not covered");
  expect(stderr).toMatch(/it lacks: +other\n/);
});

test.each([
  [{ a: "pass", b: "unsupported" }, 0],
  [{ a: "unsupported" }, 1],
  [{ a: "pass", b: "error" }, 1],
  [{ a: "pass", b: "faulty" }, 1],
  [{}, 2],
])("%j exits with %i", async (outcomes, status) => {
  expect((await project(outcomes).cli("run", ...ADAPTER)).status).toBe(status);
});

test.each([
  [["-i", "reference", "-i", "openstack"], /only once/],
  [[...ADAPTER, ...ADAPTER], /only once/],
  [["--implementation", ""], /is empty/],
  [["--junit", "specs/a.rst"], /a document's name/],
  [["--out", "x.json", "--junit", "./x.json"], /another use/],
  [["--out", "x.json", "--baseline", "x.json"], /another use/],
  [["--baseline", "x.json", "y.json"], /Write --baseline before each file/],
  [["--baseline", "x.json", "--baseline", "y.json", "--update-baseline"], /needs one --baseline/],
])("%j is refused", async (options, message) => {
  const box = project({ p: "pass" });
  expect(await box.cli("run", ...options)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(box.read("specs/a.rst")).toBe(cases({ p: "pass" }));
});

test("site does not take a second results file for a document", async () => {
  const { status, stderr } = await project({}).cli("site", "--results", "a.json", "b.json", "--out", "public");
  expect([status, stderr]).toEqual([2, "specproof: b.json is not a document. Write --results before each file.\n"]);
});

test("an adapter that cannot start is reported in a few lines", async () => {
  const settings = { "specproof.config.json": { implementations: { mine: { script: "gone.ts" } } } };
  const result = await project({ a: "pass", b: "pass", c: "pass", d: "pass", e: "pass" }, settings).cli("run");
  expect(result.stderr.match(/There is no script .*gone\.ts\./g)).toHaveLength(3);
  expect(result.stderr).toContain("The same error ended 2 more cases.");
  expect([result.status, idsOf(result).length]).toEqual([1, 5]);
});

test.each([
  [["p", "specs/b"], 0],
  [["p", "elsewhere"], 0],
  [["p", "specs/c"], 2],
])("only: %j, with one document named, exits with %i", async (only, status) => {
  const settings = { implementations: { mine: { command: UNRULY, only } } };
  const box = project(
    { p: "pass" },
    { "specproof.config.json": settings, "specs/b.rst": cases({ elsewhere: "fail" }) },
  );
  expect((await box.cli("run", "specs/a.rst")).status).toBe(status);
});

test("an implementation that check cannot run shows as not run", async () => {
  const implementations = { good: { command: UNRULY }, bad: { command: UNRULY, only: ["nothing"] } };
  const box = project({ p: "pass" }, { "specproof.config.json": { implementations } });
  expect((await box.cli("check")).status).toBe(2);
  expect(box.read("specproof-out/site/badges/bad.svg")).toContain("bad: 1 not run");
});

test("the printed command repeats the case alone", async () => {
  const box = project({ p: "pass" }, { "specs/it's here.rst": cases({ f: "fail" }) });
  const [, command] = /repeat: npx specproof (.*)/.exec((await box.cli("run", ...ADAPTER)).stderr);
  expect(idsOf(await box.cli(...splitWords(command)))).toEqual(["specs/it's here#f"]);
});

test("cases are selected by id, name, document or pattern", async () => {
  const box = project({ one: "pass", two: "pass" }, { "specs/b.rst": cases({ three: "pass" }) });
  const select = async (...ids) => idsOf(await box.cli("run", ...ADAPTER, ...ids.flatMap((id) => ["--case", id])));
  expect(await select("specs/b", "one")).toEqual(["specs/a#one", "specs/b#three"]);
  expect(await select("*#t*")).toEqual(["specs/a#two", "specs/b#three"]);
  expect(await box.cli("run", ...ADAPTER, "--case", "one", "--case", "tree")).toMatchObject({
    status: 2,
    stderr: 'specproof: No case or document matches "tree". Did you mean "three"?\n',
  });
});

test("--trace shows the messages, which never hold an expected value", async () => {
  const { stderr } = await project({ f: "fail" }).cli("run", ...ADAPTER, "--trace");
  const requests = [...stderr.matchAll(/^→ (.*)/gm)].map(([, line]) => JSON.parse(line));
  expect(requests).toEqual([
    { jsonrpc: "2.0", id: 1, method: "initialize", params: { protocol: 1 } },
    { jsonrpc: "2.0", id: 2, method: "reset" },
    { jsonrpc: "2.0", id: 3, method: "echo", params: { value: 1 } },
  ]);
  expect(requests.every((request) => isRequest(request))).toBe(true);
  expect(stderr).toContain('← {"jsonrpc":"2.0","id":3,"result":1}');
});

test("JUnit keeps text as text", async () => {
  const steps = 'steps: [{call: fail, with: {type: E, message: "</failure> & \\" \\x1b"}, expect: 1}]';
  const box = project({ p: "pass", e: "error", u: "unsupported" }, { "specs/b.rst": caseBlock("x", steps) });
  await box.cli("run", ...ADAPTER, "--junit", "reports/junit.xml");
  const xml = box.read("reports/junit.xml");
  expect(xml).toContain('<testsuites name="unruly" tests="4" failures="1" errors="1" skipped="1"');
  expect(xml).toContain('message="fail failed with E: &lt;/failure&gt; &amp; &#34; \ufffd"');
  expect([xml.match(/<\/failure>/g).length, xml.includes("\u001b")]).toEqual([1, false]);
});

describe("baselines", () => {
  const baseline = (failures) => ({ "known.json": { version: 1, failures } });
  const run = (box, ...more) => box.cli("run", ...ADAPTER, "--baseline", "known.json", ...more);

  test.each([
    ["fail", {}, 0],
    ["pass", {}, 1],
    ["error", {}, 1],
    ["unsupported", {}, 1],
    ["unsupported", undefined, 1],
    ["unsupported", { status: "unsupported" }, 0],
    ["pass", { status: "unsupported" }, 1],
    ["error", { status: "error" }, 0],
    ["faulty", { status: "error" }, 1],
    ["pass", { unstable: true }, 0],
    ["fail", { unstable: true }, 0],
    ["unsupported", { unstable: true }, 1],
  ])("a case that ends in %s, listed as %j, exits with %i", async (outcome, entry, status) => {
    const box = project(
      { p: "pass", x: outcome },
      baseline(entry ? { "specs/a#x": { reason: "Known.", ...entry } } : {}),
    );
    const result = await run(box);
    expect(result.status).toBe(status);
    expect(JSON.parse(result.stdout).results[1].status).toBe(outcome === "faulty" ? "error" : outcome);
  });

  test.each([
    ["specs/a#gone", 1],
    ["specs/deleted#x", 1],
    ["specs/unread#x", 0],
    ["specs/a#f", 0],
  ])("listing %s, when only one case is run, exits with %i", async (id, status) => {
    const files = { ...baseline({ [id]: { reason: "Known." } }), "specs/unread.rst": cases({ x: "fail" }) };
    expect((await run(project({ p: "pass", f: "fail" }, files), "specs/a.rst", "--case", "p")).status).toBe(status);
  });

  test("several files count together", async () => {
    const more = { version: 1, failures: { "specs/a#g": { reason: "Also known." } } };
    const box = project(
      { f: "fail", g: "fail" },
      { ...baseline({ "specs/a#f": { reason: "Known." } }), "more.json": more },
    );
    expect((await run(box, "--baseline", "more.json")).status).toBe(0);
  });

  test("an entry needs a reason", async () => {
    const { status, stderr } = await run(project({ p: "pass" }, baseline({ "specs/a#p": {} })));
    expect([status, stderr]).toEqual([2, 'specproof: known.json: "failures.specs/a#p" needs the key "reason".\n']);
  });

  test("updating keeps the reasons", async () => {
    const old = Object.fromEntries(
      ["kept", "fixed", "gone"].map((name) => [`specs/a#${name}`, { reason: `Why ${name}.` }]),
    );
    const box = project({ kept: "fail", fixed: "pass", fresh: "unsupported" }, baseline(old));
    expect((await run(box, "--update-baseline")).status).toBe(0);
    expect(box.json("known.json").failures).toEqual({
      "specs/a#fresh": { reason: "Not yet explained: The adapter lacks other.", status: "unsupported" },
      "specs/a#kept": { reason: "Why kept." },
    });
    expect(JSON.parse((await run(box)).stdout).results[0]).toMatchObject({ status: "fail", reason: "Why kept." });
  });

  test("an adapter that cannot start changes no baseline", async () => {
    const box = project({ p: "pass" }, baseline({}));
    expect(
      (await box.cli("run", "--adapter", "no-such-adapter", "--baseline", "known.json", "--update-baseline")).status,
    ).toBe(1);
    expect(box.json("known.json").failures).toEqual({});
  });
});

test("an implementation in the settings has its command, environment, baseline and cases", async () => {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: the settings have this syntax
  const env = { COLOUR: "dark ${SPECPROOF_UNSET:-red}" };
  const box = project(
    { left: "error" },
    {
      "specproof.config.json": {
        implementations: { mine: { command: UNRULY, env, baseline: "known.json", only: ["specs/b"] } },
      },
      "known.json": { version: 1, failures: { "specs/b#f": { reason: "Known." } } },
      "specs/b.rst":
        cases({ f: "fail" }) + caseBlock("env", "steps: [{call: env, with: {name: COLOUR}, expect: dark red}]"),
    },
  );
  const result = await box.cli("run");
  expect([result.status, idsOf(result)]).toEqual([0, ["specs/b#f", "specs/b#env"]]);
});

test("diff lists what changed", async () => {
  const results = (statuses) => ({
    version: 1,
    implementation: { name: "a", version: "1" },
    results: Object.entries(statuses).map(([id, status]) => ({ id, status })),
  });
  const box = sandbox({
    "old.json": results({ same: "fail", a: "fail", b: "pass", c: "fail", d: "pass" }),
    "new.json": results({ same: "fail", a: "pass", b: "unsupported", c: "error", e: "pass" }),
  });
  expect(await box.cli("diff", "old.json", "new.json")).toMatchObject({
    status: 1,
    stdout:
      "fixed: 1\n  a (fail → pass)\nbroken: 1\n  b (pass → unsupported)\nchanged: 1\n  c (fail → error)\nadded: 1\n  e (pass)\nremoved: 1\n  d (pass)\n",
  });
  expect(await box.cli("diff", "old.json", "old.json")).toMatchObject({ status: 0, stdout: "No case changed.\n" });
});

test("results can be larger than a document may be", async () => {
  const results = [{ id: "a#b", status: "fail", message: "x".repeat(17 * 2 ** 20) }];
  const box = sandbox({ "big.json": { version: 1, implementation: { name: "a", version: "1" }, results } });
  expect(await box.cli("diff", "big.json", "big.json")).toMatchObject({ status: 0, stdout: "No case changed.\n" });
});
