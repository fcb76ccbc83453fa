import { testRule } from "../sandbox.js";

testRule("link-underscore", {
  faults: [
    ["See `the\nguide <https://example.org>`.\n", "1:5", "See `the\nguide <https://example.org>`_.\n"],
    ["See `guide <https://example.org>_`.\n", "1:5"],
    ["See `guide<https://example.org>`.\n", "1:5"],
    ["See `guide`.\n\n.. _guide: https://example.org\n", "1:5"],
    ["See `guide <../guide.html>`.\n", "1:5", "See `guide <../guide.html>`_.\n"],
    ["See _`guide <https://example.org>`.\n", "1:5"],
    ["See guide <https://example.org>_.\n", "1:31"],
    ["See 'guide <https://example.org>'_.\n", "1:32"],
  ],
  innocent: [
    "See <https://example.org>.\n",
    "A _`pool` is a target.\n",

    "See `guide <https://example.org>`__.\n",
    "A `List<str>` or `--size <n>`.\n",
    "See :doc:`guide <https://example.org>`.\n",
    "See ``a <https://example.org>``.\n",
    "See `nova`_ and `nova`.\n\n.. _nova: https://example.org\n",
  ],
});
