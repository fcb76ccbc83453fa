import { testRule } from "../sandbox.js";

testRule("runaway-markup", {
  faults: [
    ["The ``item``s and ``keys`` differ.\n", "1:11"],
    ["The ``item `` and ``keys`` differ.\n", "1:12"],
    ["The :class:`Pool`s and :class:`Host` differ.\n", "1:17"],
    ["Pass ``force` and ``size`` here.\n", "1:6"],
    ["See :ref:`one and :ref:`two`.\n", "1:5"],
    ["See `one <https://example.org/a> and `two <https://example.org/b>`_.\n", "1:5"],
  ],
  innocent: [
    "Run ``echo `date` now``.\n",
    "Write ``:ref:`a```.\n",
    "Write :samp:`a \\`b\\` c`.\n",
    "===  =====  =====\na    ``[x,  ``{p:\n     y]``   q}``\n===  =====  =====\n",
  ],
});
