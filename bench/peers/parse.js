// Parses files with `restructured`, and prints nothing.
import { readFileSync } from "node:fs";
import restructured from "restructured";

for (const file of process.argv.slice(2)) {
  try {
    restructured.default.parse(readFileSync(file, "utf8"));
  } catch {
    // It throws on some valid documents. The time that it took to get there still counts.
  }
}
