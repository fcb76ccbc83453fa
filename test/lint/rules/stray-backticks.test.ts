import { testRule } from "../sandbox.js";

testRule("stray-backticks", {
  faults: [
    ["Pass `` force`` here.\n", "1:6"],
    ["Pass force`` here.\n", "1:11"],
    ["Pass **the ``force`` flag**.\n", "1:12"],
    ["See guide <https://example.org>`_.\n", "1:32"],
    ["Pass the`force` flag.\n", "1:9"],
    ["Pass `force`` here.\n", "1:6"],
    ["Pass ``force``` here.\n", "1:6"],
    ["Pass ```force`` here.\n", "1:6"],
    ["Call :func:`attach`` here.\n", "1:6"],
  ],
  innocent: [
    "Type (`) or \"`\" or '``'.\n",
    "Write ```date``` or ``\\```.\n",

    "A backtick (`) quotes.\n",
    "The ``item``\\s differ.\n",
    "Write \\`\\`a\\`\\` so.\n",
    "Run ``echo `date` now``.\n",
    "Write ``:ref:`a```.\n",
  ],
});
