import { testRule } from "../sandbox.js";

testRule("final-newline", {
  faults: [["One.\nTwo.", "2:5", "One.\nTwo.\n"]],
  innocent: ["", "One.\r"],
});
