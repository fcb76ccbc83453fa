// Each job gives the programs to time, and says what their figures come to.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { scratch } from "./measure.js";

const PYTHON = "/usr/bin/python3";
const ECHOED_STEPS = 50_000;

const specproof = (name, ...args) => ({ name, argv: [process.execPath, "dist/cli.cjs", ...args], statuses: [0, 1] });
const doc8 = (path) => ({ name: "doc8", argv: ["/usr/bin/doc8", path], statuses: [0, 1] });
const fasterThanPeers = ([ours, ...peers]) =>
  peers.map((peer) => `${(peer.median / ours.median).toFixed(1)} times as fast as ${peer.name}`).join(", ");
const growth = ([small, large]) => `${(large.median / small.median).toFixed(1)} times the time`;

export function documentsIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  return paths.filter((path) => path.endsWith(".rst") && statSync(path).isFile()).sort();
}

function copies(folder, count) {
  const target = join(scratch, `copies-${count}`);
  for (let copy = 0; copy < count; copy++) cpSync(folder, join(target, `${copy}`), { recursive: true });
  return target;
}

function written(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

export const jobs = {
  lint: (folder) => ({
    title: "Lint the folder, all rules",
    programs: [specproof("specproof", "lint", folder), doc8(folder)],
    verdict: fasterThanPeers,
  }),

  "lint-one"(folder) {
    const bySize = documentsIn(folder).sort((a, b) => statSync(a).size - statSync(b).size);
    const file = bySize[bySize.length >> 1];
    return {
      title: `Lint the file of median size, ${basename(file)}`,
      programs: [specproof("specproof", "lint", file), doc8(file)],
      roundsFactor: 7,
      verdict: fasterThanPeers,
    };
  },

  parse(folder) {
    const files = documentsIn(folder);
    return {
      title: "Parse the folder (only specproof also prints its trees)",
      programs: [
        specproof("specproof", "parse", ...files),
        { name: "docutils", argv: [PYTHON, "bench/peers/parse.py", ...files] },
        { name: "restructured", argv: [process.execPath, "bench/peers/parse.js", ...files] },
      ],
      verdict: fasterThanPeers,
    };
  },

  site(folder) {
    const folders = [folder, ...readdirSync(folder).map((name) => join(folder, name))];
    const project = folders.find((each) => existsSync(join(each, "index.rst")));
    if (!project) throw new Error(`Sphinx needs an index.rst in ${folder}, or in a folder just below it.`);
    const out = join(scratch, "site");
    const before = () => rmSync(out, { recursive: true, force: true });
    const sphinx = [PYTHON, "-m", "sphinx", "-q", "-C", "-j", "2", "-D", "html_theme=classic", project, out];
    return {
      title: `Build the site of ${basename(project)}`,
      programs: [
        { ...specproof("specproof", "site", project, "--out", out), before },
        { name: "Sphinx", argv: sphinx, before },
      ],
      verdict: fasterThanPeers,
    };
  },

  cases: () => ({
    title: "Run all bundled cases on the reference",
    programs: [{ ...specproof("specproof", "run", "--bundled"), statuses: [0] }],
    verdict: ([{ median }]) => `${median.toFixed(2)} s`,
  }),

  steps() {
    const steps = "     - {call: echo, with: {n: {$var: n}}, expect: {n: {$var: n}}}\n".repeat(50);
    const rows = Array.from({ length: ECHOED_STEPS / 50 }, (_, row) => `   ${row}\n`).join("");
    const table = `.. csv-table::\n   :name: rows\n   :header: N\n\n${rows}\n`;
    const spec = written("echo.rst", `${table}.. code:: yaml\n   :class: case\n\n   each: rows\n   steps:\n${steps}`);
    const run = specproof("specproof", "run", spec, "--adapter", "node bench/peers/echo.js");
    return {
      title: `Send ${ECHOED_STEPS} steps through an echoing adapter`,
      programs: [{ ...run, statuses: [0] }],
      verdict: ([{ median }]) => `${Math.round(ECHOED_STEPS / median)} steps a second, start-up included`,
    };
  },

  "more-documents": (folder) => ({
    title: "Lint ten times the documents",
    programs: [1, 10].map((count) => specproof(`specproof, ${count} ×`, "lint", copies(folder, count))),
    verdict: (figures) => `${growth(figures)}, ${figures[1].megabytes.toFixed(0)} MB at the peak`,
  }),

  "longer-document"(folder) {
    const whole = documentsIn(folder)
      .map((file) => readFileSync(file, "utf8"))
      .join("\n\n");
    const text = `${whole.slice(0, whole.lastIndexOf("\n\n", 1_000_000))}\n\n`;
    return {
      title: `Lint one document of ${(text.length / 1e6).toFixed(1)} MB, and one ten times as long`,
      programs: [1, 10].map((count) =>
        specproof(`specproof, ${count} ×`, "lint", written(`long-${count}.rst`, text.repeat(count))),
      ),
      verdict: growth,
    };
  },
};
