import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { badgesIn } from "../built.js";
import { scratch, writeFiles } from "../fixtures.js";
import { CLI, doubling, projectFiles, served } from "../served.js";

const SPEC = doubling("one", 1, 2) + doubling("two", 2, 4);

async function start(files = {}) {
  const root = scratch({ ...projectFiles(), "specs/a.rst": SPEC, ...files });
  const server = await served(root);
  const text = async (path) => (await fetch(server.url + path)).text();
  const page = (path = "specs/a.html", view = (html) => html) =>
    expect.poll(async () => view(await text(path)), { timeout: 30_000 });
  return { ...server, root, page, badges: () => page(undefined, badgesIn) };
}

test("a save runs the changed case alone, and shows its findings", async () => {
  const { root, page, badges } = await start();
  await badges().toEqual(["specs/a#one on mine: pass", "specs/a#two on mine: pass"]);
  writeFiles(root, { "specs/a.rst": `Some *loose text.\n\n${SPEC.replace("expect: 4", "expect: 5")}` });
  await badges().toEqual(["specs/a#one on mine: pass", "specs/a#two on mine: fail"]);
  expect(readFileSync(join(root, "calls.log"), "utf8")).toBe("1\n2\n2\n");
  await page().toMatch(/1 finding here.*specs\/a\.rst:1:6/s);
});

test("documents come and go, and an include is followed", async () => {
  const { root, page } = await start({ "part.inc": "First", "specs/b.rst": ".. include:: ../part.inc\n" });
  writeFiles(root, { "part.inc": "Second", "specs/new/c.md": "# Fresh" });
  await page("specs/b.html").toContain("<p>Second</p>");
  await page("specs/new/c.html").toContain("<h1>Fresh</h1>");
  rmSync(join(root, "specs/new"), { recursive: true });
  await page("specs/new/c.html").toContain("No such page");
});

test("broken documents, settings and adapters do not stop it", async () => {
  const { root, page, badges } = await start();
  writeFiles(root, { "specs/b.rst": Buffer.alloc(64) });
  await page().toMatch(/1 problem.*b\.rst/s);
  writeFiles(root, { "specproof.config.json": "{" });
  await page().toMatch(/2 problems.*specproof\.config\.json/s);
  writeFiles(root, projectFiles({ mine: { command: "no-such-program" } }));
  await page().toContain("no-such-program");
  writeFiles(root, projectFiles({ mine: { command: "node adapter.mjs mine 1" } }));
  await badges().toEqual(["specs/a#one on mine: fail", "specs/a#two on mine: fail"]);
  writeFiles(root, { "adapter.mjs": projectFiles()["adapter.mjs"].replace("Number(slip)", "0") });
  await badges().toEqual(["specs/a#one on mine: pass", "specs/a#two on mine: pass"]);
});

test("a requirement that turns up in another document mends the case that covers it", async () => {
  const { root, badges } = await start({ "specs/a.rst": doubling("one", 1, 2, "[twice]"), "specs/b.rst": "Soon.\n" });
  await badges().toEqual(["specs/a#one on mine: error"]);
  writeFiles(root, { "specs/b.rst": ".. _twice:\n\nIt MUST double.\n" });
  await badges().toEqual(["specs/a#one on mine: pass"]);
});

test("a problem goes when its cause does", async () => {
  const { root, page, badges } = await start();
  await badges().toEqual(["specs/a#one on mine: pass", "specs/a#two on mine: pass"]);
  writeFiles(root, { "specs/a.md": "```yaml case one\nsteps: [{call: double, expect: 0}]\n```\n" });
  await page().toContain("both have the id");
  writeFiles(root, { ".gitignore": "a.md\n" });
  await page().toContain("Live: up to date");
});

test("a changed picture gets another address", async () => {
  const { root, url, page } = await start({ "specs/b.rst": ".. image:: b.png\n", "specs/b.png": "old" });
  const addressIn = (html) => /src="\.\.\/(files[^"]*)"/.exec(html)[1];
  const before = addressIn(await (await fetch(`${url}specs/b.html`)).text());
  writeFiles(root, { "specs/b.png": "new" });
  await page("specs/b.html", addressIn).not.toBe(before);
  await page(before).toBe("new");
});

test("doc8's settings and connection schemas are followed, also one that comes late", async () => {
  const sample = '.. code:: json\n\n   {"driver_volume_type": "tape", "data": {}}\n';
  const { root, page } = await start({
    "specs/a.rst": `A line that is a little too long for some people's taste.\n\n${sample}`,
  });
  writeFiles(root, { "tox.ini": "[doc8]\nmax-line-length = 50\n" });
  await page().toContain("line-length");
  writeFiles(root, { "specproof.config.json": JSON.stringify({ connectionSchemas: { tape: "tape.json" } }) });
  await page().toMatch(/1 problem.*tape\.json/s);
  writeFiles(root, { "tape.json": '{"required": ["spool"]}' });
  await page().toContain("spool");
  writeFiles(root, { "tape.json": '{"required": ["cartridge"]}' });
  await page().toContain("cartridge");
});

test("it answers only to loopback names, and only with the site", async () => {
  const { url, root, child, ended } = await start({
    "specs/b.rst": ".. image:: b.png\n",
    "specs/b.png": "b",
    "specs/c.png": "c",
  });
  const status = (path, host = new URL(url).host) =>
    new Promise((resolve) =>
      get(url, { path, headers: { host } }, (response) => resolve(response.resume().statusCode)),
    );
  expect(await Promise.all(["/", "/files/specs/b.png", "/assets/site.css"].map((path) => status(path)))).toEqual([
    200, 200, 200,
  ]);
  for (const path of [
    "/adapter.mjs",
    "/../adapter.mjs",
    "/assets/%2e%2e/%2e%2e/package.json",
    "/files/specs/c.png",
    `/${root}/adapter.mjs`,
  ]) {
    expect(await status(path), path).toBe(404);
  }
  expect([await status("/%"), await status("/", "example.org"), await status("/", "localhost.example.org")]).toEqual([
    400, 403, 403,
  ]);

  const second = spawnSync(process.execPath, [CLI, "serve", "--port", new URL(url).port], {
    cwd: root,
    encoding: "utf8",
  });
  expect([second.status, second.stderr]).toEqual([
    2,
    expect.stringMatching(/^specproof: Cannot listen on port \d+: it is in use/),
  ]);
  child.kill("SIGINT");
  expect(await ended).toEqual([0, null]);
});
