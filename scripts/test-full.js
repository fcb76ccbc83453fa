// Runs the tests that need more than Node, with all that they need. Arguments go to vitest.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { installPackages } from "./debian.js";
import { SERVERS, withServers } from "./servers.js";

installPackages([
  "python3-cinder",
  "python3-cinderclient",
  "python3-oslo.versionedobjects",
  "python3-oslo.messaging",
  "python3-oslo.metrics",
  "python3-oslo.config",
  "python3-psycopg2",
  "python3-pymysql",
  "python3-docutils",
  "flake8",
  "mypy",
  "chromium",
  "fonts-dejavu-core",
  "git",
  "perl",
  "openssl",
]);

// Ctrl-C reaches vitest too. This process stays until it has stopped the servers that it started.
process.on("SIGINT", () => {});
process.exitCode = await withServers(SERVERS, async (env) => {
  const args = ["node_modules/vitest/vitest.mjs", "run", "--project", "full", ...process.argv.slice(2)];
  const [status] = await once(spawn(process.execPath, args, { env, stdio: "inherit" }), "exit");
  return status ?? 1;
});
