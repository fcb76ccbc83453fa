import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, test } from "vitest";

/** What each part may import besides itself and npm packages. The first part that holds a file is the file's own. */
const MAY_IMPORT = {
  "src/parser": [],
  "src/lint": ["src/parser"],
  "src/reference": [],
  "conformance/adapters/reference": ["src/parser", "src/reference", "conformance"],
  conformance: ["src/parser"],
  site: ["src/parser", "conformance/results.js"],
  "src/cli": ["src/parser", "src/lint", "src/reference", "conformance", "site"],
};
const partOf = (file) => Object.keys(MAY_IMPORT).find((part) => file.startsWith(`${part}/`));
const posix = (path) => path.replaceAll(sep, "/");

const sources = ["src", "conformance", "site"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => posix(join(folder, name))))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => ({ file, text: readFileSync(file, "utf8") }));

test("imports go only in the directions that the architecture allows", () => {
  const imports = sources.flatMap(({ file, text }) =>
    [...text.matchAll(/\b(?:from|import)\s*\(?"(\.[^"]*)"/g)].map(([, path]) => [
      file,
      posix(join(dirname(file), path)),
    ]),
  );
  const crossing = imports.filter(([file, target]) => partOf(file) !== partOf(target));
  const allowed = ([file, target]) =>
    MAY_IMPORT[partOf(file)]?.some((each) => each === partOf(target) || each === target);
  expect(crossing.length).toBeGreaterThan(0);
  expect(crossing.filter((each) => !allowed(each))).toEqual([]);
});

test("stages return data: they do not print, exit or read the environment", () => {
  const stages = sources.filter(({ file }) => /^(?:src\/(?:parser|lint)|site)\//.test(file));
  const acting = /(?<!["'`])\b(?:console\.(?:log|error|warn)\(|process\.(?:exit|env|stdout|stderr))/;
  expect(stages.filter(({ text }) => acting.test(text)).map(({ file }) => file)).toEqual([]);
});
