import { testRule } from "../sandbox.js";

testRule("markdown-fence", {
  faults: [
    ["```\nvolume list\n```\n", "1:1"],
    ["Run:\n```sh\nvolume list\n```\n\n~~~python\npass\n~~~\n", "2:1 6:1"],
  ],
  innocent: ["API\n```\n\nText.\n", "::\n\n  ```sh\n  ls\n  ```\n", "Limits\n``````\n"],
});
