import { testRule } from "../sandbox.js";

testRule("trailing-whitespace", {
  faults: [
    ["One. \n\t\nTwo.\t\n", "1:5 2:1 3:5", "One.\n\nTwo.\n"],
    ["+---+ \n| a |\n+---+\n", "1:6", "+---+\n| a |\n+---+\n"],
  ],
  innocent: ["One.\r\n", "One.\n\f\nTwo.\n"],
});
