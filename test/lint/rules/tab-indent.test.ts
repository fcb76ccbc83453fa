import { testRule } from "../sandbox.js";

testRule("tab-indent", {
  faults: [
    ["Term\n  \tOne\ttwo.\n", "2:1", "Term\n        One\ttwo.\n"],
    ["::\n\n  all:\n  \tmake\n", "4:1"],
  ],
  innocent: ["One\ttwo.\n"],
});
