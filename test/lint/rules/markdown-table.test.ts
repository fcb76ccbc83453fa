import { testRule } from "../sandbox.js";

testRule("markdown-table", {
  faults: [["a | b\n--- | ---\n1 | 2\n", "1:1"]],
  innocent: ["| One line\n| and another\n", "::\n\n  | a | b |\n  |---|---|\n"],
});
