import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findDoc8Settings } from "../../src/lint/doc8.js";
import { lintProject } from "../../src/lint/lint-project.js";
import { createPolicy } from "../../src/lint/policy.js";
import { Project } from "../../src/parser/project.js";

/** A new folder with these files in it. */
export function folderWith(files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "specproof-lint-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

export async function lintFolder(root, { inputs = ["."], settings, ...options } = {}) {
  const project = new Project({ root, cwd: root, inputs: inputs.map((input) => resolve(root, input)) });
  const policy = createPolicy({ root, settings, doc8: await findDoc8Settings([root]) });
  return lintProject(project, policy, options);
}

/** The findings in these files, each as `path:line rule`, with the severity if that is `info`. */
export async function lintFiles(files, options) {
  const { findings } = await lintFolder(folderWith(files), options);
  return findings.map(
    ({ path, line, rule, severity }) => `${path}:${line} ${rule}${severity === "info" ? " (info)" : ""}`,
  );
}

export async function lintText(text, { name = "a.rst", ...options } = {}) {
  const root = join(tmpdir(), "specproof-lint-absent");
  const input = { file: join(root, name), bytes: Buffer.from(text) };
  return (await lintFolder(root, { ...options, input })).findings;
}

export async function fixText(text, options) {
  let fixed = text;
  const save = ({ after }) => {
    fixed = Buffer.from(after).toString();
  };
  await lintText(text, { ...options, save });
  return fixed;
}

/** `faults` are `[text, "line:column", the text after --fix]`. Without a third item, --fix must leave it alone. */
export function testRule(rule, { faults, innocent }) {
  const placesIn = async (text) =>
    (await lintText(text)).filter((finding) => finding.rule === rule).map(({ line, column }) => `${line}:${column}`);
  test.each(faults.map(([text, place, fixed = text]) => [text, place, fixed]))(
    "finds %j at %s",
    async (text, place, fixed) => {
      expect((await placesIn(text)).join(" ")).toBe(place);
      expect((await placesIn(text.replaceAll("\n", "\r\n"))).join(" ")).toBe(place);
      expect(await fixText(text)).toBe(fixed);
    },
  );
  test.each(innocent)("passes %j", async (text) => {
    expect(await placesIn(text)).toEqual([]);
  });
}
