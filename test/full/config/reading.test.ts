import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { startBoth } from "./adapters.js";

// The generators leave out only what specs/config.rst lists as a departure or as left open.
const { ours, oslo } = startBoth();
afterAll(() => Promise.all([ours.stop(), oslo.stop()]));

const { constantFrom: pick } = fc;
const joined = (pieces, maxLength) => fc.array(pick(...pieces), { maxLength }).map((parts) => parts.join(""));

/** Runs the same steps on both, and returns the outcomes, which must be equal. */
async function agree(options, load) {
  const [mine, theirs] = await Promise.all(
    [ours, oslo].map(async (side) => {
      await side.call("reset");
      await side.call("config.declare", { options });
      const loaded = await side.attempt("config.load", load);
      if (loaded.error) return [loaded];
      const outcomes = [];
      for (const option of Object.keys(options)) outcomes.push(await side.attempt("config.get", { option }));
      return outcomes;
    }),
  );
  expect(mine).toEqual(theirs);
  return mine;
}

const prose = joined([..."abZ019 \t'\"=:#;,\\[]{}.-_é存", "$$", "\\$$$"], 8);
const number = joined([..."0123456789", "1", "2", "_", "-", "+", " "], 4);
const TEXTS = {
  string: prose,
  boolean: pick("true", "False", "YES", "no", "On", "off", "1", "0", "2", "y", ""),
  integer: number,
  port: fc.oneof(number, pick("65535", "65536")),
  float: fc.tuple(number, pick("", ".", ".5", ".2_5"), pick("", "", "e2", "E-1", "e")).map((parts) => parts.join("")),
  list: joined(["a", "b c", ",", ",", " ", "'", "[", "]"], 8),
  dict: joined(["a:1", "b:", "c : x:y", ",", ",", " ", ":", "d"], 5),
  ip_address: fc.oneof(fc.ipV4(), fc.ipV6(), joined(["1", "00", "256", ".", ".", ":", "::", "f", "1.2.3.4"], 7)),
  hostname: joined(["a", "B", "1", "-", ".", ".", "_", "x".repeat(61)], 6),
  host_address: joined(["a", "1", "10.0.0.1", "::1", "-", ".", "_"], 4),
  host_domain: joined(["a", "1", "10.0.0.1", "::1", "-", ".", "_"], 4),
  uri: fc
    .tuple(
      pick("http://", "http://", "a+b://", "HTTP://", "1x://", "http:/", "//", ""),
      pick("", "", "u@", "u:p%20@", "@"),
      pick("h", "h.example", "a_b", "10.0.0.1", "10.0.0.999", "[::1]", "[x]", "a b", ""),
      pick("", "", ":80", ":x"),
      pick("", "/", "/a b", "?q=1", "/a#f"),
    )
    .map((parts) => parts.join("")),
};

test("each type takes and refuses the same texts", async () => {
  const limits = {
    string: [{}, { quotes: true }, { max_length: 4 }, { regex: "^[a-z]", ignore_case: true }],
    integer: [{}, { min: 0, max: 20 }, { choices: [1, 2] }],
    float: [{}, { min: 0.5 }],
    list: [{}, { bounds: true }, { items: { quotes: true } }],
    dict: [{}, { items: { type: "boolean" } }],
    ip_address: [{}, { version: 4 }, { version: 6 }],
    uri: [{}, { schemes: ["http"] }],
  };
  for (const [type, text] of Object.entries(TEXTS)) {
    const seen = new Set();
    const property = fc.asyncProperty(pick(...(limits[type] ?? [{}])), text, async (limit, value) => {
      const [outcome] = await agree({ x: { type, ...limit } }, { env: { OS_DEFAULT__X: value } });
      seen.add("error" in outcome ? "refused" : "taken");
    });
    await fc.assert(property, { seed: 8, numRuns: 100 });
    expect([...seen].sort(), type).toEqual(["refused", "taken"]);
  }
});

const OPTIONS = {
  base: { default: "b" },
  text: {},
  many: { multi: true, default: ["d"] },
  flag: { type: "boolean", default: true },
  count: { type: "integer" },
  "db.text": { default: "$base/$flag" },
  "db.items": { type: "list" },
  "db.pairs": { type: "dict" },
  "db.ratio": { type: "float" },
  "San.text": { deprecated_name: "old", deprecated_group: "legacy" },
};
// biome-ignore lint/suspicious/noTemplateCurlyInString: these are references in INI
const reference = pick("$base", "<${base}>", "${flag}-$base", "$$base", "\\$base");
const assignment = (key, value) =>
  fc
    .tuple(pick("=", " = ", ":", "\t: "), pick("", "", "", "'", '"'), value, pick("", " ", "\t"))
    .map(([separator, quote, text, end]) => key + separator + quote + text + quote + end);
const continued = fc.tuple(assignment("text", prose), pick(" ", "\t  "), prose).map(([a, b, c]) => `${a}\n${b}${c}`);
const line = fc.oneof(
  { weight: 6, arbitrary: pick("[DEFAULT]", "[db]", "[DB]", "[san]", "[default]", "[ db ]", "", "  ", "# a = b", ";") },
  { weight: 6, arbitrary: fc.oneof(assignment("text", prose), assignment("text", reference), continued) },
  { weight: 3, arbitrary: assignment("many", fc.oneof(prose, reference)) },
  { weight: 2, arbitrary: fc.oneof(assignment("base", prose), assignment("flag", pick("on", "False"))) },
  { weight: 2, arbitrary: fc.oneof(assignment("count", TEXTS.integer), assignment("ratio", TEXTS.float)) },
  { weight: 3, arbitrary: fc.oneof(assignment("items", TEXTS.list), assignment("pairs", TEXTS.dict)) },
  { weight: 1, arbitrary: joined(["a", "=", "[", "]", " ", "#"], 3) },
);
// oslo.config prefers the new name within a file, so the old one only ever comes first.
const file = fc
  .tuple(pick("[DEFAULT]", "[db]", "[legacy]\nold = 1"), fc.array(line, { maxLength: 12 }), pick("\n", "\r\n"))
  .map(([first, lines, end]) => [first, ...lines].join("\n").replaceAll("\n", end));

test("both read generated files to the same values", async () => {
  let loaded = 0;
  const order = fc.shuffledSubarray(["--config-file=a", "--config-file=b", "--config-dir=d"], { minLength: 1 });
  const env = fc.record({ OS_DEFAULT__BASE: prose, OS_DB__ITEMS: TEXTS.list }, { requiredKeys: [] });
  const property = fc.asyncProperty(file, file, file, order, env, async (a, b, c, args, env) => {
    const outcomes = await agree(OPTIONS, { files: { a, b, "d/c.conf": c }, args, env });
    if (outcomes.length > 1) loaded++;
  });
  await fc.assert(property, { seed: 8, numRuns: 400 });
  expect(loaded).toBeGreaterThan(200);
});

test("both read generated command lines to the same values", async () => {
  const options = {
    verbose: { type: "boolean", short: "v", cli: true },
    name: { short: "n", cli: true },
    names: { multi: true, cli: true },
    "db.host": { cli: true },
  };
  const flags = [
    "-v",
    "-vn",
    "-n",
    "-nx",
    "-nx y",
    "-n=x",
    "--noverbose",
    "--verb",
    "--verbose=1",
    "--na",
    "--name",
    "--name=",
  ];
  const words = [
    ...flags,
    "--names",
    "--names=a b",
    "--db-host",
    "--db",
    "--config-file=a",
    "a",
    "b",
    "-1",
    "-",
    "-x y",
  ];
  const files = { a: "[DEFAULT]\nname = file\nnames = file\n" };
  let loaded = 0;
  const property = fc.asyncProperty(fc.array(pick(...words), { maxLength: 4 }), async (args) => {
    if ((await agree(options, { args, files })).length > 1) loaded++;
  });
  await fc.assert(property, { seed: 8, numRuns: 500 });
  expect(loaded).toBeGreaterThan(100);
});
