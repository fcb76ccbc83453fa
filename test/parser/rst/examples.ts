import { readdirSync, readFileSync } from "node:fs";

const folder = new URL("fixtures/", import.meta.url);

/** Each example is "@@ name", its text, "@@", then a line for each top node before resolving and for each message. */
export const examples = readdirSync(folder).flatMap((file) =>
  readFileSync(new URL(file, folder), "utf8")
    .split(/^@@ /m)
    .slice(1)
    .map((example) => {
      const [, name, text, expected] = /^(.*)\n([\s\S]*?)^@@\n([\s\S]*)$/m.exec(example);
      return { file, name, text, expected: expected.trim() };
    }),
);
