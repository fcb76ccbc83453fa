import { testRule } from "../sandbox.js";

testRule("literal-marker", {
  faults: [
    ['Send:\n\n  {\n    "size": 1\n  }\n', "1:5"],
    ["Run::\n  volume list\n", "1:4"],
  ],
  innocent: ["Run::\n\n  $ a\n  $ b\n", "It costs:\n\n  $ 10 a month\n  or so.\n"],
});
