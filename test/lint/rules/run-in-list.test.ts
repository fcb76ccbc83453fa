import { testRule } from "../sandbox.js";

testRule("run-in-list", {
  faults: [
    ["Steps:\n* one\n* two\n", "2:1", "Steps:\n\n* one\n* two\n"],
    ["Steps\n1. one\n2. two\n", "2:1", "Steps\n\n1. one\n2. two\n"],
    ["Steps:\n#. one\n", "2:1", "Steps:\n\n#. one\n"],
    ["Steps:\n(a) one\n(b) two\n", "2:1", "Steps:\n\n(a) one\n(b) two\n"],
    ["- Outer\n  - one\n  - two\n", "2:3", "- Outer\n\n  - one\n  - two\n"],
    ["Steps:\n- one\n- two\nThat is all.\n", "2:1"],
    ["+---+--------+\n| a | Steps: |\n|   | * one  |\n+---+--------+\n", "3:7"],
    ["1. Outer\n   - inner\n2. Next\n", "2:4", "1. Outer\n\n   - inner\n2. Next\n"],
    ["Steps::\n- one\n- two\n", "2:1"],
  ],
  innocent: [
    "The size is 3\n* 4 bytes.\n",
    "* The scheduler drops each pool that is too small for the volume\n  - and only those.\n",

    "The scheduler drops each pool that is too small for the new volume\n- and only those - before it ranks them.\n",
    "The limit has been the same in each of the releases since version\n1. It will not change.\n",
    "It is ``total\n- used\n- reserved`` in all.\n",
    "free = total\n+ spare\n",
    "Written by\nA. Smith and\nothers.\n",
    "Steps:\n\\* one\n",
    "Steps:\n\n* one\n",
  ],
});
