import { testRule } from "../sandbox.js";

testRule("markdown-link", {
  faults: [
    ["See [the\nguide](https://example.org/a_(b)).\n", "1:5", "See `the\nguide <https://example.org/a_(b)>`__.\n"],
    ["See [limits](limits.md).\n", "1:5", "See `limits <limits.md>`__.\n"],
    ["![plan](plan.png)\n", "1:1"],
    ["See [``a``](https://example.org).\n", "1:5"],
    ['See [a](https://example.org "Title").\n', "1:5"],
    ["+--------------------------+\n| [a](https://example.org) |\n+--------------------------+\n", "2:3"],
    ["See [the guide][1].\n\n[1]: https://example.org\n", "1:5"],
  ],
  innocent: [
    "Read rows[0][1].\n",

    "Call handlers[name](request).\n",
    "Write ``[a](https://example.org)``.\n",
    "Write \\[a](https://example.org).\n",
    "::\n\n  [a](https://example.org)\n",
    "See [1] (https://example.org).\n",
  ],
});
