import { testRule } from "../sandbox.js";

testRule("link-scheme", {
  faults: [
    ["See `it <www.example.org>`__.\n", "1:5"],
    ["See it_ and it_.\n\n.. _it: www.example.org\n", "3:1"],
  ],
  innocent: ["See www.example.org.\n", "See `it <../www.html>`_.\n"],
});
