import { testRule } from "../sandbox.js";

testRule("title-underline", {
  faults: [["Snapshots\n\n=========\n\nText.\n", "3:1"]],
  innocent: ["Snapshots\n\n----\n\nText.\n", "It is so.\n\n---------\n\nText.\n"],
});
