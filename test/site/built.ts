import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { writeSite } from "../../site/build.js";
import { Project } from "../../src/parser/project.js";
import { fixturesOf, readAll } from "../../src/parser/specs.js";
import { scratch } from "./fixtures.js";

/** Builds the site of these files. `resultsOf` gets their cases, and returns the runs. */
export async function built(files, resultsOf = (_cases) => [], root = scratch(files)) {
  const { specs, unreadable } = await readAll(new Project({ root, cwd: root, inputs: [root] }));
  const out = scratch();
  const results = resultsOf(fixturesOf(specs).filter(({ kind }) => kind === "case"));
  writeSite({ specs, unreadable, results, root, out });
  const read = (path) => readFileSync(join(out, path), "utf8");
  return { out, read, main: (path) => /<main.*<\/main>/s.exec(read(path))[0], files: filesIn(out) };
}

function filesIn(folder) {
  return readdirSync(folder, { recursive: true }).sort();
}

function valuesOf(attribute, html) {
  const values = [...html.matchAll(new RegExp(`<[a-z][^<>]*? (?:${attribute})="([^"]*)"`, "g"))];
  return values.map(([, value]) => value.replaceAll("&amp;", "&"));
}

/** Every link and source within the site that leads to no file or no anchor, and every id that is used twice. */
export function faultsIn(out) {
  const pages = filesIn(out).filter((path) => path.endsWith(".html"));
  const htmlOf = new Map(pages.map((path) => [join(out, path), readFileSync(join(out, path), "utf8")]));
  const idsOf = new Map([...htmlOf].map(([file, html]) => [file, valuesOf("id", html)]));
  return [...htmlOf].flatMap(([file, html]) => {
    const dead = valuesOf("href|src", html).filter((address) => {
      const url = new URL(address, pathToFileURL(file));
      if (url.protocol !== "file:") return false;
      const target = fileURLToPath(url);
      return url.hash ? !idsOf.get(target)?.includes(decodeURIComponent(url.hash.slice(1))) : !existsSync(target);
    });
    const repeated = idsOf.get(file).filter((id, index, all) => all.indexOf(id) < index);
    return [...dead, ...repeated].map((fault) => `${file}: ${fault}`);
  });
}

/** `case on implementation: status`, for each badge. */
export function badgesIn(html) {
  const badges = html.matchAll(/data-case="([^"]*)" data-status="([^"]*)"(?: data-implementation="([^"]*)")?/g);
  return [...badges].map(([, id, status, name]) => `${id}${name ? ` on ${name}` : ""}: ${status}`);
}

export function caseBlock(name, yaml = "steps: [{call: echo, with: {n: 1}, expect: {n: 1}}]") {
  return `.. code:: yaml\n   :class: case\n   :name: ${name}\n\n${yaml.replace(/^/gm, "   ")}\n\n`;
}
