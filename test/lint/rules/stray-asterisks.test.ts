import { testRule } from "../sandbox.js";

testRule("stray-asterisks", {
  faults: [
    ["It is** not** so, it is**never** so.\n", "1:24"],
    ["这是**重点**内容\n", "1:3"],
  ],
  innocent: ["Take base**power**two or 2 ** 10 ** 3.\n", "Pass \\*\\* on \\*\\*.\n", "*** Important ***\n"],
});
