import { testRule } from "../sandbox.js";

testRule("accidental-definition", {
  faults: [["The scheduler passes over each pool that has too little room for the\n new volume.\n", "2:2"]],
  innocent: [
    "More on how the scheduler ranks its pools can be read in the guide at\n  https://example.org\n",
    "Thin volume\n  takes space as it is written.\n",
    "What does the scheduler do with a pool that has too little room left?\n  it passes over it.\n",
    "volume create [--size SIZE] [--type TYPE] [--name NAME] [--force] SOURCE\n  makes a volume.\n",
  ],
});
