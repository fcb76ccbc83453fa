import { testRule } from "../sandbox.js";

testRule("literal-directive", {
  faults: [
    ["Like so::\n\n  .. code-block:: ini\n\n     a = 1\n", "3:3"],
    ["Like so::\n\n.. note:: Back up.\n", "3:1"],
    ["Like so::\n\n  code-block:: ini\n\n  a = 1\n", "3:3"],
    ["Like so::\n\n  .. code-block: ini\n\n     a = 1\n", "3:3"],
    ["Apache has directives.\n\nLike so::\n\n  .. code:: ini\n\n     a = 1\n", "5:3"],
  ],
  innocent: [
    "Sphinx has directives.\n\nLike so::\n\n  .. code:: ini\n\n     a = 1\n",

    "Use this directive::\n\n  .. code-block:: ini\n\n     a = 1\n",
    ".. code:: rst\n\n   .. note:: Back up.\n",
    "Like so::\n\n  .. toctree::\n",
  ],
});
