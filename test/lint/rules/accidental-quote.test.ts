import { expect, test } from "vitest";
import { lintText, testRule } from "../sandbox.js";

testRule("accidental-quote", {
  faults: [
    ["Each backup has its own key.\n\n  The keys are kept for years.\n", "3:3"],
    ["Steps:\n\n  * one\n  * two\n", "3:3"],
    ["Title\n=====\n\n 1. one\n", "4:2"],
    ["One.\n\n Two.\n", "3:2"],
    ["1. One.\n\n  More of it.\n", "3:3"],
    ["* One.\n\n    * nested\n", "3:5"],
    ["This is short.\n\n  The keys are kept for years.\n", "3:3"],
  ],
  innocent: [
    "* One.\n\n..\n\n  * quoted\n  * words\n",
    "To install it, run\n\n ``pip install pools``\n",
    "* The guide\n\n   https://example.org\n",
    "According to the guide:\n\n  * one\n  * two\n",
    "The guide has this advice.\n\n  The keys are kept for years.\n",

    "The guide has the following advice.\n\n  The keys are kept for years.\n",
    "Each backup has its own key.\n\n    The keys are kept for years.\n",
    "As the guide puts it:\n\n    Back up first.\n",
    "The guide says:\n\n  * back up first\n",
    "Text.\n\n  * one\n\n  -- The guide\n",
    ".. epigraph::\n\n   * one\n",
    "* One.\n\n  * nested\n",
    "Term\n  * one\n",
  ],
});

test("one item that is set off after a colon is only a note", async () => {
  expect(await lintText("Add a method:\n\n  * grow(size)\n")).toMatchObject([{ severity: "info" }]);
  expect(await lintText("Add methods:\n\n  * grow(size)\n  * shrink(size)\n")).toMatchObject([{ severity: "warning" }]);
});
