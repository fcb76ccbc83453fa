// npm run bench -- [FOLDER] [--job NAME]… [--rounds N]
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { installPackages } from "../scripts/debian.js";
import { documentsIn, jobs } from "./jobs.js";
import { describe, measure } from "./measure.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { job: { type: "string", multiple: true }, rounds: { type: "string", default: "3" } },
});
const [folder = "specs"] = positionals;
const names = values.job ?? Object.keys(jobs);
const rounds = Number(values.rounds);
if (!names.every((name) => name in jobs) || !Number.isInteger(rounds) || rounds < 1) {
  console.error(`Usage: npm run bench -- [FOLDER] [--job ${Object.keys(jobs).join("|")}]… [--rounds N]`);
  process.exit(2);
}

installPackages(["time", "python3-docutils", "python3-doc8", "python3-sphinx"]);
console.log(`${documentsIn(folder).length} documents in ${folder}`);
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
console.log("Whole processes: median time (fastest to slowest) and peak memory");
for (const name of names) {
  const { title, programs, verdict, roundsFactor = 1 } = jobs[name](folder);
  console.log(`\n${title}`);
  const figures = measure(programs, rounds * roundsFactor);
  console.log([...figures.map(describe), `  → ${verdict(figures)}`].join("\n"));
}
