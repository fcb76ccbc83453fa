// Adds up vitest's JSON reports. A report that is missing, or a file that failed outside its tests, is one failure.
import { existsSync, readFileSync } from "node:fs";

let passed = 0;
let failed = 0;
for (const file of process.argv.slice(2)) {
  const report = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : { numPassedTests: 0, numFailedTests: 0 };
  passed += report.numPassedTests;
  failed += report.numFailedTests || (report.success ? 0 : 1);
}
console.log(`${passed} passed, ${failed} failed`);
