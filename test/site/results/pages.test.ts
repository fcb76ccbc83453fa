import { expect, test } from "vitest";
import { badgesIn, built, caseBlock, faultsIn } from "../built.js";
import { resultOf, runOf } from "../fixtures.js";

const steps = "steps: [{call: echo, with: {n: {$var: n}}, expect: 1}]";
const TABLE = ".. list-table::\n   :name: sizes\n   :header-rows: 1\n\n   * - N\n   * - small\n   * - large\n\n";
const SPEC = `Spec\n====\n\nEcho\n----\n\n.. _echoes:\n\nIt MUST echo.\n\n${TABLE}${caseBlock("rows", `covers: [echoes]\neach: sizes\n${steps}`)}`;

const passing = (cases, name) =>
  runOf(
    cases.map((each) => resultOf(each)),
    name,
  );
const standingsIn = (html) =>
  [...new Set([...html.matchAll(/class="pill" data-verdict="([^"]*)"/g)].map(([, each]) => each))].sort();

test("each row has a badge for each implementation, and a failure tells its story", async () => {
  const failure = { reason: "It drops `n`.", repeat: "specproof run --case x", mismatch: { diff: "- 1\n+ 2" } };
  const site = await built({ "spec.rst": SPEC }, ([small, large]) => [
    passing([small, large], "good"),
    runOf([resultOf(small), resultOf(large, "fail", failure)], "bad"),
  ]);
  const page = site.main("spec.html");
  expect(page.match(/<tr><td><p>.*?<\/tr>/gs).map(badgesIn)).toEqual([
    ["spec#rows[small] on good: pass", "spec#rows[small] on bad: pass"],
    ["spec#rows[large] on bad: fail", "spec#rows[large] on good: pass"],
  ]);
  expect(page).toMatch(/It drops <code>n<\/code>.*<del>- 1\n<\/del><ins>\+ 2\n<\/ins>.*specproof run .*--case.* x/s);
  expect(page).toContain('class="requirement" data-verdict="fail" id="echoes"');
  expect(site.main("implementations/bad.html")).toMatch(/Known failures.*MUST<\/b> echo.*It drops.*rows\[large]/s);
  expect(site.read("badges/bad.svg")).toContain("<title>bad: 1 pass, 1 fail</title>");
  expect(site.main("index.html")).toMatch(/>good<.*1\.0.*2030-01-02 03:04\sUTC.*2\/2 pass.*1\/2 pass/s);
  expect(JSON.parse(site.read("data/results/bad.json")).results).toHaveLength(2);
  expect(faultsIn(site.out)).toEqual([]);
});

test("a changed row is stale, and nothing above it is green", async () => {
  let before: unknown;
  await built({ "spec.rst": SPEC }, (cases) => {
    before = passing(cases);
    return [];
  });
  const site = await built({ "spec.rst": SPEC.replace("expect: 1", "expect: 2") }, () => [before]);
  expect(badgesIn(site.main("spec.html"))).toEqual([
    "spec#rows[small] on mine: stale",
    "spec#rows[large] on mine: stale",
  ]);
  expect(standingsIn(site.main("spec.html"))).toEqual(["stale"]);
});

test.each([
  ["an uncovered requirement", { "spec.rst": `${SPEC}It MUST be quick.` }, "2 pass, 1 requirement not covered"],
  ["a faulty case", { "spec.rst": SPEC + caseBlock("bad", "steps: [") }, "2 pass, 1 error"],
  ["a case that a slip made a comment", { "spec.rst": SPEC + caseBlock("bad").replace("::", ":") }, "2 pass, 1 error"],
  ["an unreadable document", { "spec.rst": SPEC, "b.rst": Buffer.alloc(64) }, "2 pass, 1 document unreadable"],
])("%s keeps the total from being green", async (_name, files, words) => {
  const site = await built(files, (cases) => [passing(cases)]);
  expect(site.read("badges/mine.svg")).toContain(`<title>mine: ${words}</title>`);
  expect(standingsIn(site.main("implementations/mine.html").split("<section")[0])).not.toContain("pass");
});

test("without results a case is not run, and its uncovered neighbour is listed", async () => {
  const site = await built({ "spec.rst": `It MUST be quick.\n\n${caseBlock("one")}` });
  expect(badgesIn(site.main("spec.html"))).toEqual(["spec#one: not-run"]);
  expect(site.main("uncovered.html")).toMatch(/0 of 1 requirement.*be quick/s);
});

test("an implementation that skips a spec is named once, and results of unknown cases count for nothing", async () => {
  const site = await built({ "spec.rst": caseBlock("one") }, (cases) => [
    passing(cases, "here"),
    runOf([{ id: "other#x", status: "pass" }], "away"),
  ]);
  expect(badgesIn(site.main("spec.html"))).toEqual(["spec#one on here: pass"]);
  expect(site.main("spec.html")).toMatch(/Not run on <a[^>]*>away/);
  expect(site.read("badges/away.svg")).toContain("<title>away: 1 not run</title>");
  expect(site.main("implementations/away.html")).toMatch(/Not counted: 1 result.*other#x/s);
});

test("a table that drives many cases rolls up its rows, and each case lists its own", async () => {
  const more = ["two", "three"].map((name) => caseBlock(name, `each: sizes\n${steps}`)).join("");
  const site = await built({ "spec.rst": SPEC + more }, (cases) => [passing(cases)]);
  expect(site.main("spec.html")).toContain("Results of 3 cases");
  expect(badgesIn(site.main("spec.html"))).toHaveLength(6);
  expect(faultsIn(site.out)).toEqual([]);
});

test("a sample shows its JSON and its repairs", async () => {
  const page = (await built({ "a.rst": "::\n\n  {'a': 1\n   'b': None}\n" })).main("a.html");
  expect(page.replace(/<[^>]*>/g, "").replaceAll("&quot;", '"')).toMatch(/Extracted JSON 1 repair.*comma.*"b": null/s);
});
