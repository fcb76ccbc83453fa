import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const scratch = mkdtempSync(join(tmpdir(), "specproof-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** Times one whole process. A linter's exit status 1 is an answer; anything else but 0 spoils the measurement. */
function once({ name, argv, before, statuses = [0] }) {
  before?.();
  const report = join(scratch, "memory");
  const start = performance.now();
  const { status, stderr } = spawnSync("/usr/bin/time", ["--quiet", "--format=%M", `--output=${report}`, ...argv], {
    stdio: ["ignore", "ignore", "pipe"],
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (!statuses.includes(status)) throw new Error(`${name} exited with ${status}:\n${String(stderr).slice(-2000)}`);
  return { seconds, megabytes: Number(readFileSync(report, "utf8")) / 1024 };
}

/** Runs the programs in turn, round after round, so that a change in the machine's load touches them all alike. */
export function measure(programs, rounds) {
  const samples = programs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, program] of programs.entries()) samples[index].push(once(program));
  }
  return programs.map(({ name }, index) => {
    const times = samples[index].map(({ seconds }) => seconds).sort((a, b) => a - b);
    const median = (times[(rounds - 1) >> 1] + times[rounds >> 1]) / 2;
    const megabytes = Math.max(...samples[index].map((sample) => sample.megabytes));
    return { name, median, fastest: times[0], slowest: times.at(-1), megabytes };
  });
}

export function describe({ name, median, fastest, slowest, megabytes }) {
  const spread = `(${fastest.toFixed(3)} to ${slowest.toFixed(3)})`;
  return `  ${name.padEnd(26)}${median.toFixed(3).padStart(8)} s ${spread.padEnd(22)}${megabytes.toFixed(0).padStart(5)} MB`;
}
