import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";
import { Project } from "../src/parser/project.js";

export const CLI = resolve("dist/cli.cjs");

export function exec(program, args, options = {}) {
  return new Promise((done) => {
    execFile(program, args, { maxBuffer: 2 ** 28, ...options }, (error, stdout, stderr) =>
      done({ status: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** A temporary folder with these files, which goes when the test ends. Anything but text or bytes is written as JSON. */
export function sandbox(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "specproof-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(
      path(name),
      typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const read = (name) => readFileSync(path(name), "utf8");
  return {
    folder,
    path,
    write,
    read,
    json: (name) => JSON.parse(read(name)),
    cli: (...args) => exec(process.execPath, [CLI, ...args], { cwd: folder }),
    project: (inputs = ["."], options = {}) =>
      new Project({ root: folder, cwd: folder, inputs: inputs.map(path), ...options }),
  };
}

/** A code block. Its content starts on the block's fifth line if it is a case, and on its fourth if not. */
export function codeBlock(language, name, text, isCase = false) {
  const options = `${isCase ? "   :class: case\n" : ""}   :name: ${name}\n`;
  return `.. code:: ${language}\n${options}\n${text.trim().replace(/^(?=.)/gm, "   ")}\n\n`;
}

export const caseBlock = (name, yaml) => codeBlock("yaml", name, yaml, true);
