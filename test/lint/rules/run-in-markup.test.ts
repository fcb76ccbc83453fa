import { testRule } from "../sandbox.js";

testRule("run-in-markup", {
  faults: [
    ["Text.\n.. note:: Back up.\n", "2:1", "Text.\n\n.. note:: Back up.\n"],
    ["- Text.\n  .. _guide: https://example.org\n", "2:3", "- Text.\n\n  .. _guide: https://example.org\n"],
    ["Some text here.\nLimits\n======\n", "2:1"],
    ["The states:\n=== ===\na   b\n=== ===\n", "2:1", "The states:\n\n=== ===\na   b\n=== ===\n"],
  ],
  innocent: ["From 1\n.. 10 inclusive.\n", "Text.\n\n.. note:: Back up.\n", "One\ntwo\n-------------------------\n"],
});
