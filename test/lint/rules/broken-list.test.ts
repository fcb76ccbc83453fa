import { testRule } from "../sandbox.js";

testRule("broken-list", {
  faults: [
    ["1. One\nwrapped.\n2. Two.\n", "2:1"],
    ["1. One.\n3. Three.\n", "2:1"],
    ["a) One\nwrapped.\n\nb) Two.\n", "2:1"],
    ["1.Detach it.\n2.Delete it.\n", "1:1"],
    ["-Detach it.\n-Delete it.\n", "1:1"],
  ],
  innocent: [
    "A. Smith wrote the\nfirst driver.\n",
    "1.5 times the size is\n2.5 in all.\n",
    "-v is verbose and\n-q is quiet.\n",
    "1. One\n   wrapped.\n",
    "Q. Why is\nit so?\n\nA. It is\nso.\n",
  ],
});
