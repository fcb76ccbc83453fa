import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CLI, exec } from "../sandbox.js";
import { mariadbUrl, postgresUrl, rabbitUrl } from "./services.js";

const SETTINGS = "specproof.full.json";
const env = { ...process.env, SPECPROOF_DATABASE_URL: "", SPECPROOF_TRANSPORT_URL: "" };
const { implementations } = JSON.parse(readFileSync(SETTINGS, "utf8"));

test.each(Object.keys(implementations).filter((name) => name !== "reference"))(
  "%s meets its baseline",
  async (name) => {
    const { status, stdout, stderr } = await exec(process.execPath, [CLI, "run", "--config", SETTINGS, "-i", name], {
      env,
    });
    expect(status, stderr).toBe(0);
    const { results } = JSON.parse(stdout);
    expect(results.filter((result) => result.status === "error" || result.reason?.startsWith("Not yet"))).toEqual([]);
    for (const path of new Set(results.map((result) => result.path))) {
      const own = results.filter((result) => result.path === path);
      const ran = own.filter((result) => result.status !== "unsupported");
      expect(ran.length / own.length, `the share of ${path} that ran`).toBeGreaterThanOrEqual(0.85);
    }
  },
);

test("the cases alone cover 90% of the lines of each system in the reference", async () => {
  const folders = readdirSync("src/reference", { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `src/reference/${name}`);
  const COVERAGE_URLS = [postgresUrl, mariadbUrl, rabbitUrl].join(" ");
  const { status, stdout, stderr } = await exec(process.execPath, ["scripts/coverage.js", "specs", "--", ...folders], {
    env: { ...env, COVERAGE_URLS },
  });
  expect(status, stdout + stderr).toBe(0);
  expect(stdout.match(/^All files .*\| +(?:9\d|100)\b[^|]*\|[^|]*$/gm)).toHaveLength(folders.length);
});
