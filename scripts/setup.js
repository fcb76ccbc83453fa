// Makes a checkout ready to run with nothing but Node and npm: installs what is missing, then builds.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
const isInstalled = ([path, { version, optional }]) =>
  path === "" ||
  optional ||
  (existsSync(`${path}/package.json`) && JSON.parse(readFileSync(`${path}/package.json`, "utf8")).version === version);

if (!Object.entries(packages).every(isInstalled)) {
  // The flags undo what a calling `npm install --global` or `npm pack --dry-run` passes down.
  const flags = "--include=dev --ignore-scripts --no-audit --no-fund --no-global --no-dry-run";
  execSync(`npm ci ${flags}`, { stdio: ["ignore", 2, 2] });
}
await import("./build.js");
