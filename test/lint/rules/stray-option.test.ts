import { testRule } from "../sandbox.js";

testRule("stray-option", {
  faults: [[".. code:: ini\n\n   :name: quotas\n\n   a = 1\n", "3:4"]],
  innocent: [".. code:: rst\n\n   :name: quotas\n", ".. code:: vim\n\n   :set paste\n"],
});
