import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { caseBlock } from "../../site/built.js";
import { writeFiles } from "../../site/fixtures.js";
import { CLI, doubling, projectFiles } from "../../site/served.js";
import { launchChromium, violationsOf } from "./browser.js";

const DOUBLING = `Doubling
========

Small numbers
-------------

.. _doubles:

A number MUST be doubled.

${doubling("three", 3, 6, "[doubles]")}
.. list-table:: Numbers
   :name: numbers
   :header-rows: 1

   * - N
     - Twice
   * - \`\`4\`\`
     - \`\`8\`\`

${caseBlock("rows", "each: numbers\nsteps: [{call: double, with: {n: {$var: n}}, expect: {$var: twice}}]")}
Gaps
----

It SHOULD be quick [#]_.

${caseBlock("halves", "steps: [{call: halve, expect: 1}]")}${caseBlock("faulty", "steps: [")}${doubling("changed", 5, 10)}
.. [#] Within reason.
`;

const NOTES = `Notes
=====

Wildlife
--------

.. warning:: An aardvark <img src=x onerror=alert(1)> may appear. See :ref:\`the rule <doubles>\`.

.. image:: https://example.org/remote.png

.. image:: drawing.svg

.. code:: python

   {'a': 1  # no comma
    'b': None}
`;

const root = mkdtempSync(join(tmpdir(), "specproof site #"));
const PAGES = ["index", "contents", "uncovered", "specs/doubling", "specs/é%20%231", "implementations/odd"];
let browser: Awaited<ReturnType<typeof launchChromium>>;

beforeAll(async () => {
  const specproof = (...args) => spawnSync(process.execPath, [CLI, ...args], { cwd: root, encoding: "utf8" });
  writeFiles(root, {
    ...projectFiles({
      even: { command: "node adapter.mjs even" },
      odd: { command: "node adapter.mjs odd 1", baseline: "odd.json" },
    }),
    "odd.json": JSON.stringify({
      version: 1,
      failures: { "specs/doubling#three": { reason: "It adds one for luck." } },
    }),
    "specs/index.rst": "Arithmetic\n==========\n\n.. toctree::\n\n   doubling\n   é #1\n",
    "specs/doubling.rst": DOUBLING,
    "specs/é #1.rst": NOTES,
    "specs/drawing.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>alert(1)</script></svg>',
  });
  for (const name of ["even", "odd"]) specproof("run", "--implementation", name, "--out", `${name}.out`);
  writeFiles(root, { "specs/doubling.rst": DOUBLING.replace("expect: 10", "expect: 11") });
  const site = specproof("site", "--results", "even.out", "--results", "odd.out", "--out", "public");
  expect(site.status, site.stderr).toBe(0);
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  rmSync(root, { recursive: true });
});

const address = (name) => `${pathToFileURL(join(root, "public"))}/${name}.html`;

/** Any dialog, script error, failed request or request to a host fails the test. */
async function open(name, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, ...options });
  const surprises = [];
  for (const event of ["dialog", "pageerror"]) page.on(event, (what) => surprises.push(`${event}: ${what}`));
  page.on("requestfailed", (request) => /ABORTED/.test(request.failure().errorText) || surprises.push(request.url()));
  await page.route(/^https?:/, (route) => surprises.push(route.request().url()) && route.abort());
  onTestFinished(async () => {
    await page.close();
    expect(surprises).toEqual([]);
  });
  await page.goto(address(name));
  return page;
}

test("navigation leads from page to page, and the outline within one", async () => {
  const page = await open("index");
  await page.getByRole("navigation", { name: "Site" }).getByRole("link", { name: "Doubling" }).click();
  await page.getByRole("navigation", { name: "On this page" }).getByRole("link", { name: "Gaps" }).click();
  await page.waitForURL(/doubling.html#gaps$/);
  await page.getByRole("link", { name: "Next Notes" }).click();
  await page.getByRole("link", { name: "the rule" }).click();
  expect(await page.locator(":target").innerText()).toContain("A number MUST be doubled.");
});

test("search finds a passage as it is typed", async () => {
  const page = await open("specs/doubling");
  await page.keyboard.press("/");
  await page.keyboard.type("aardv");
  expect(await page.getByRole("option").innerText()).toMatch(/Notes › Wildlife\s+An aardvark <img/);
  expect(await violationsOf(page)).toEqual([]);
  await page.keyboard.press("Enter");
  await page.waitForURL(/%231.html#wildlife$/);
  await page.getByRole("combobox").fill("nothing-like-it");
  await page.getByText("No results").waitFor();
});

test("the matrix leads to a known failure, which opens to its diff, reason and command", async () => {
  const page = await open("index");
  const [heading, row] = await page.locator(".matrix tr").allInnerTexts();
  expect(heading).toMatch(/even\s+4\.2\s+\d{4}-\d\d-\d\d \d\d:\d\d\sUTC\s+odd/);
  expect(row).toMatch(/2\/5 pass\s+1 error\s+1 stale\s+1 unsupported\s+1 requirement not covered\s+0\/5 pass\s+2 fail/);
  await page.getByRole("link", { name: "0/5 pass" }).click();
  await page.locator("li", { hasText: "It adds one for luck." }).getByRole("link", { name: "three" }).click();
  expect(await page.locator(".failure[open] dl").innerText()).toMatch(
    /for luck.*- 6\s+\+ 7.*specproof run .*doubling#three/s,
  );
});

test("on a phone and without script, all can still be read and reached", async () => {
  const page = await open("index", { javaScriptEnabled: false, viewport: { width: 375, height: 700 } });
  await page.getByRole("button", { name: "Site navigation" }).click();
  await page.getByRole("navigation", { name: "Site" }).getByRole("link", { name: "Doubling" }).click();
  await page.locator("#three").getByText("YAML").click();
  await page.locator("#three .failure summary").click();
  expect(await page.locator("#three").innerText()).toMatch(/double\(n: 3\)\s+returns\s+6.*covers: \[doubles].*\+ 7/s);
  for (const name of PAGES) {
    await page.goto(address(name));
    expect(await page.evaluate("document.documentElement.scrollWidth"), name).toBe(375);
  }
});

test("the choice of theme outlasts the page", async () => {
  const page = await open("index", { colorScheme: "light" });
  const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
  const light = await background();
  await page.getByRole("button", { name: "light and dark" }).click();
  await page.reload();
  expect(await background()).not.toBe(light);
});

test.each([
  ["light", 1400],
  ["dark", 1400],
  ["light", 375],
])("axe finds nothing in the %s theme, %i pixels wide", async (colorScheme, width) => {
  const page = await open("index", { colorScheme, viewport: { width, height: 900 } });
  for (const name of PAGES) {
    await page.goto(address(name));
    await page.evaluate("for (const panel of document.querySelectorAll('details')) panel.open = true");
    expect(await violationsOf(page), name).toEqual([]);
  }
});
