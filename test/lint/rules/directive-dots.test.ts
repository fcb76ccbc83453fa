import { testRule } from "../sandbox.js";

testRule("directive-dots", {
  faults: [
    ["..note::\n\n   Back up.\n", "1:1", ".. note::\n\n   Back up.\n"],
    ["..note::\n   Back up.\n", "1:1", ".. note::\n   Back up.\n"],
    ["... versionadded:: 2.0\n", "1:1", ".. versionadded:: 2.0\n"],
    [".._quotas:\n\nText.\n", "1:1", ".. _quotas:\n\nText.\n"],
    ["..[1] A note.\n", "1:1", ".. [1] A note.\n"],
    ["..|unit| replace:: GiB\n", "1:1", ".. |unit| replace:: GiB\n"],
    [". warning:: Back up.\n", "1:1"],
    ["code-block:: ini\n\n  a = 1\n", "1:1"],
    ["..NOTE: Back up.\n", "1:1"],
  ],
  innocent: [
    "...and so on::\n\n  text\n",
    "... or this::\n\n  text\n",
    "Note::\n\n  text\n",
    "code::\n\n  text\n",
    "../docs: the manual\n",
    ".gitignore::\n\n  dist\n",
    "::\n\n  ..note:: shown\n",
  ],
});
