import { testRule } from "../sandbox.js";

testRule("line-length", {
  faults: [
    ["word word word word word word word word word word word word word word word word word end\n", "1:80"],
    ["- word word word word word word word word word word word word word word word word word end\n", "1:80"],
    ["😀 word word word word word word word word word word word word word word word word word end\n", "1:81"],
  ],
  innocent: [
    "ééééééééééééééééééééééééééééééééééééééé 😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀\n",
    "word word word word word word word word word word word word word word word word word https://example.org\n",
    "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx\n",
    "- xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx\n",
    "::\n\n  word word word word word word word word word word word word word word word word word end\n",
    ">>> word word word word word word word word word word word word word word word word word end\n",
    ".. note::\n\n   word word word word word word word word word word word word word word word word word end\n",
    "word word word word word word word word word word word word word word word word word end\n  A definition.\n",
    ".. _word word word word word word word word word word word word word word word word word end: other_\n",
    "=== ===\na   word word word word word word word word word word word word word word word word word end\n=== ===\n",
    ":ref:`word word word word word word word word word word word word word word word word word <end>`.\n",
  ],
});
