import { testRule } from "../sandbox.js";

testRule("footnote-underscore", {
  faults: [
    ["As shown [2].\n\n.. [2] Here.\n", "1:10", "As shown [2]_.\n\n.. [2] Here.\n"],
    ["As shown[2]_.\n\n.. [2] Here.\n", "1:9"],
  ],
  innocent: ["As shown [2].\n", "Take disks[1] or [1]_.\n\n.. [1] Here.\n", "Take ``a [1]``.\n\n.. [1] Here.\n"],
});
