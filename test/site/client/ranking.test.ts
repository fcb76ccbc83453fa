import { expect, test } from "vitest";
import { excerptOf, passagesOf, rank, wordsOf } from "../../../site/client/ranking.js";

const passages = passagesOf([
  [
    "a.html",
    "Volumes",
    [
      ["#intro", "Intro", `${"filler ".repeat(40)}a zone holds ports`],
      ["#cafe", "Café", "区域名称"],
    ],
  ],
  [
    "b.html",
    "Zone names",
    [
      ["#zone-names", "Zone names", "about them"],
      ["#limits", "Limits", "at most 64"],
    ],
  ],
]);
const find = (query) => rank(passages, wordsOf(query)).map(({ href }) => href);

test.each([
  ["ZON", ["b.html", "a.html#intro"]],
  ["zone limits", ["b.html#limits"]],
  ["cafe", ["a.html#cafe"]],
  ["名称", ["a.html#cafe"]],
  ["zone missing", []],
])("%s finds %j", (query, hrefs) => {
  expect(find(query)).toEqual(hrefs);
});

test("an excerpt starts near the match", () => {
  expect(excerptOf(passages[0], ["ports"])).toMatch(/^…(filler ){3,6}a zone holds ports$/);
});
