import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { built, caseBlock, faultsIn } from "./built.js";
import { resultOf, runOf, scratch } from "./fixtures.js";

const titled = (title, body = "") => `${title}\n${"=".repeat(title.length + 4)}\n\n${body}\n`;
const sidebarOf = (html) =>
  [.../<nav class="sidebar".*?<\/nav>/s.exec(html)[0].matchAll(/>([^<]+)<\/a>/g)].map(([, text]) => text);

describe("pages", () => {
  test("every document gets its own, whatever its name", async () => {
    const names = [
      "a.rst",
      "uncovered.rst",
      "contents.rst",
      "implementations/mine.rst",
      "x y/é #1 100%.rst",
      "_/q?.rst",
    ];
    const files = Object.fromEntries(names.map((name, index) => [name, titled(`Title ${index}`, caseBlock("c"))]));
    const site = await built(
      { ...files, "a.md": "# Title 6\n\n[odd](x%20y/é%20%231%20100%25.rst)", "index.rst": titled("Top") },
      (cases) => [runOf(cases.map((each) => resultOf(each, "fail")))],
    );
    const titles = site.files
      .filter((path) => path.endsWith(".html"))
      .map((path) => /<h1>(.*?)</.exec(site.read(path))[1]);
    expect(titles.filter((title) => title.startsWith("Title")).sort()).toEqual(
      [0, 1, 2, 3, 4, 5, 6].map((n) => `Title ${n}`),
    );
    expect(site.main("index.html")).toMatch(/<h1>Top<.*class="matrix"/s);
    expect(site.main("a.html")).toContain('href="x%20y/%C3%A9%20%231%20100%25.html"');
    expect(faultsIn(site.out)).toEqual([]);
  });

  test("the top document is the front page, and its id leads there", async () => {
    const site = await built({ "specs/index.rst": titled("Top", "Lead."), "specs/a.rst": ":doc:`index`" });
    expect(site.main("index.html")).toMatch(/<h1>Top<.*Lead.*Documents.*specs\/a.html/s);
    expect(site.main("specs/a.html")).toContain('<a href="../index.html">Top</a>');
    expect(site.read("specs/index.html")).toContain('http-equiv="refresh" content="0; url=../index.html"');
  });

  test("an empty document has a title", async () => {
    expect((await built({ "blank.rst": "" })).main("blank.html")).toContain("<h1>blank</h1>");
  });

  test("the same input gives the same bytes", async () => {
    const root = scratch({ "a.rst": titled("A", caseBlock("c")) });
    const [first, second] = [await built({}, undefined, root), await built({}, undefined, root)];
    for (const path of ["index.html", "a.html", "assets/search-index.js"])
      expect(first.read(path)).toBe(second.read(path));
  });
});

describe("navigation", () => {
  test("follows toctrees, then folders, and survives a cycle", async () => {
    const site = await built({
      "index.rst": titled("Top", ".. toctree::\n   :caption: Guide\n\n   z\n   a"),
      "z.rst": titled("Z", ".. toctree::\n\n   a\n   z\n   index"),
      "a.rst": titled("A"),
      "loose/deep/10.rst": titled("Ten", ".. toctree::\n\n   9"),
      "loose/deep/9.rst": titled("Nine", ".. toctree::\n\n   10"),
    });
    expect(sidebarOf(site.read("a.html")).slice(2)).toEqual(["Guide", "Z", "A", "loose/deep", "Ten", "Nine"]);
    expect(faultsIn(site.out)).toEqual([]);
  });

  test("shows only the part of a long list that is around the page", async () => {
    const site = await built(Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`d${n}.rst`, titled(`D${n}`)])));
    const entries = sidebarOf(site.read("d50.html")).slice(2);
    expect([entries.length, entries[0], entries[16], entries.at(-1)]).toEqual([32, "35 more…", "D50", "35 more…"]);
    expect(site.main("contents.html").match(/>D\d+</g)).toHaveLength(100);
  });
});

describe("safety", () => {
  const EVIL = `<img src=x onerror=alert(1)></script>"'`;

  test("text from documents and adapters stays text", async () => {
    const body = `${EVIL} MUST\n\n.. raw:: html\n\n   ${EVIL}\n\n.. code:: html\n\n   ${EVIL}\n\n:math:\`\\text{${EVIL}}\`\n\n${caseBlock("c")}`;
    const more = {
      message: EVIL,
      reason: EVIL,
      stderr: EVIL,
      repeat: EVIL,
      mismatch: { diff: EVIL },
      step: { index: 0, call: EVIL },
    };
    const site = await built(
      { "a.rst": titled(EVIL, body), "b.md": `${EVIL}\n\n<script>alert(1)</script>` },
      ([only]) => [runOf([resultOf(only, "fail", more), { id: EVIL, status: "pass" }], EVIL)],
    );
    for (const path of site.files.filter((each) => /\.(html|svg)$|search-index/.test(each))) {
      const outsideAttributes = site.read(path).replace(/ [a-z-]+="[^"]*"/g, "");
      expect(outsideAttributes, path).not.toMatch(/<img src=x|<\/script>&|<\/script>\\?"|<script>alert/);
    }
    expect(site.main("a.html")).toContain("&lt;img src=x");
  });

  test.each([
    "javascript:alert(1)",
    "JaVaScRiPt:alert(1)",
    "java&#9;script:alert(1)",
    "data:text/html,x",
    "vbscript:x",
    "file:///etc",
  ])("%s is no link", async (uri) => {
    const site = await built({
      "a.rst": `\`words <${uri}>\`_ :download:\`x <${uri}>\`\n\n.. image:: ${uri}\n   :target: ${uri}\n\n.. toctree::\n\n   x <${uri}>`,
      "b.md": `[words](${uri})`,
    });
    for (const path of ["a.html", "b.html"]) {
      const article = /<article.*<\/article>/s.exec(site.read(path))[0];
      expect([article.includes("words"), article.match(/ (href|src)=/g)]).toEqual([true, null]);
    }
  });

  test("a remote image is a link", async () => {
    const main = (
      await built({ "a.rst": ".. image:: https://example.org/a.png\n\n.. image:: //example.org/b.png" })
    ).main("a.html");
    expect(main).not.toContain("<img");
    expect(main.match(/href="https:[^"]*"/g)).toEqual([
      'href="https://example.org/a.png"',
      'href="https://example.org/b.png"',
    ]);
  });

  test("only visible files inside the root are published, and none that can run script", async () => {
    const images = ["in.png", "../out.png", "link.png", "pic.svg", "page.html"].map((uri) => `.. image:: ${uri}\n`);
    const downloads = ["page.html", "pic.svg", ".env", "../out.png"].map((uri) => `:download:\`${uri}\`\n`);
    const top = scratch({
      "out.png": "outside",
      "root/a.rst": [...images, ...downloads].join("\n"),
      "root/in.png": "inside",
      "root/.env": "secret",
      "root/pic.svg": "<svg><script/></svg>",
      "root/page.html": "<script></script>",
    });
    symlinkSync(join(top, "out.png"), join(top, "root/link.png"));
    const site = await built({}, undefined, join(top, "root"));
    expect(site.files.filter((path) => path.startsWith("files/"))).toEqual([
      "files/in.png",
      "files/page_html.txt",
      "files/pic_svg.txt",
    ]);
    expect(site.main("a.html").match(/<img src="[^,"]*/g)).toEqual([
      '<img src="files/in.png',
      '<img src="data:image/svg+xml;base64',
    ]);
    expect(site.main("a.html")).toContain('download="page.html"');
  });
});
