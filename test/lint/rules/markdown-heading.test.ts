import { testRule } from "../sandbox.js";

testRule("markdown-heading", {
  faults: [
    ["# Quotas\n\nText.\n", "1:1"],
    ["Text.\n\n### limits\nMore.\n", "3:1"],
  ],
  innocent: [
    "Text.\n\n# Set the address::\n\n  set 1\n",
    "Text.\n\n# service cinder restart\n",
    "Run:\n\n# Restart\n",
    "Text.\n\n  # Comment\n",
    "#. One\n",
    "#1 is first.\n",
    "Text.\n\n# One\n# Two\n",
  ],
});
