import { testRule } from "../sandbox.js";

testRule("role-syntax", {
  faults: [
    ["See :ref:quotas now.\n", "1:5"],
    ["See :doc:'quotas'.\n", "1:5"],
    ["See :ref`quotas` now.\n", "1:5"],
    ["See ref:`quotas`.\n", "1:5"],
    ["See:ref:`quotas`.\n", "1:4"],
    ["See :ref: `quotas`.\n", "1:5"],
    ["See :func:``attach``.\n", "1:5"],
    ["See :ref::`quotas`.\n", "1:5"],
    ["One,\ntwo :py:meth:attach.\n", "2:5"],
    ["See :ref:quotas` now.\n", "1:5"],
    ["See {ref}`quotas` now.\n", "1:5"],
    ["See `:func:`attach` now.\n", "1:5"],
  ],
  innocent: [
    "Use ``--pool :any:`` or ``fast``.\n",
    "Use ``:ref:quotas``.\n",
    "Set os:type:linux at 10:30:00.\n",
    "The file: `a.txt`.\n",
    "See :py:class:`Volume`.\n",
    "The :ref: role.\n",
    "See \\:ref:quotas.\n",
    ":class: `Volume`\n",
  ],
});
