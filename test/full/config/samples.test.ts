import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { startBoth } from "./adapters.js";

const { ours, oslo } = startBoth();
afterAll(() => Promise.all([ours.stop(), oslo.stop()]));

const { constantFrom: pick } = fc;
const joined = (pieces, limits) => fc.array(pick(...pieces), limits).map((parts) => parts.join(""));
const word = fc.stringMatching(/^[a-z][a-z0-9]{0,5}$/);
const help = joined(
  [
    "volume",
    "a",
    "back-end",
    "e-mail",
    "x-1",
    "one--two",
    "été",
    "/etc/a.conf",
    "=",
    ".",
    ":",
    "-",
    " ",
    " ",
    " ",
    "  ",
    "\n",
    "\n\n",
    "\t",
  ],
  { minLength: 1, maxLength: 40, size: "max" },
);
const text = joined([..."ab1 \t'\"=:#;,\\[é", "$$"], { maxLength: 8 });
/** oslo.config does not protect a default's own quotes. */
const unquoted = text.filter((value) => !/^(["']).*\1$|^["']$/.test(value));

const typed = (type, value, more = {}) =>
  fc.record({ type: fc.constant(type), default: fc.option(value, { nil: undefined }), ...more });
const declaration = (string) =>
  fc
    .tuple(
      fc.oneof(
        typed("string", string),
        typed(
          "string",
          fc.array(word, { minLength: 2, maxLength: 3 }).map((lines) => lines.join("\n")),
        ),
        typed("string", pick("ro", "rw"), {
          choices: help.map((about) => [
            ["ro", about],
            ["rw", "Write."],
          ]),
        }),
        fc.record({ multi: fc.constant(true), default: fc.array(string, { minLength: 1, maxLength: 3 }) }),
        typed("boolean", fc.boolean()),
        typed("integer", fc.maxSafeInteger()),
        typed(
          "float",
          fc.integer({ min: 0, max: 8000 }).map((eighths) => eighths / 8),
          { min: fc.constant(0) },
        ),
        typed("port", fc.integer({ min: 0, max: 65535 })),
        typed("list", fc.array(word, { maxLength: 3 })),
        typed("list", fc.array(fc.nat()), { items: fc.constant({ type: "integer" }), bounds: fc.boolean() }),
        typed("dict", fc.dictionary(word, word, { maxKeys: 3 })),
        typed("ip_address", fc.oneof(fc.ipV4(), fc.ipV6())),
        typed("host_address", fc.domain()),
        typed(
          "uri",
          fc.domain().map((host) => `https://${host}/v3?a=b#c`),
        ),
      ),
      fc.record(
        {
          help,
          mutable: fc.boolean(),
          advanced: fc.boolean(),
          secret: fc.boolean(),
          deprecated_name: word.map((name) => `old_${name}`),
          deprecated_for_removal: fc.boolean(),
        },
        { requiredKeys: ["help"] },
      ),
    )
    .map(([type, settings]) => ({ ...type, ...settings }));
const name = fc.tuple(pick("", "db.", "San."), word).map(([group, key]) => `${group}o-${key}`);
const declarations = (string) => fc.dictionary(name, declaration(string), { minKeys: 1, maxKeys: 6 });

async function generate(side, options, ...args) {
  await side.call("reset");
  await side.call("config.offer", { namespaces: { app: { options } } });
  const { exit, stdout } = await side.call("command", { argv: ["oslo-config-generator", "--namespace=app", ...args] });
  expect(exit).toBe(0);
  return stdout;
}

async function read(side, options, text) {
  await side.call("reset");
  await side.call("config.declare", { options });
  await side.call("config.load", { text });
  return side.call("config.values");
}

/** `<None>` is not a value, so such a line stays a comment. */
function uncomment(sample) {
  return sample.replace(/^#(o_\w+ =(?! <None>$).*(?:\n# {4}.*)*)/gm, (_, lines) => lines.replaceAll("\n#", "\n"));
}

test.each([
  ["oslo.config reads the reference's", ours, oslo, text],
  ["the reference reads oslo.config's", oslo, ours, unquoted],
])("%s sample, uncommented, back to the defaults", async (_, writer, reader, string) => {
  const property = fc.asyncProperty(declarations(string), async (options) => {
    const sample = uncomment(await generate(writer, options));
    const entries = Object.entries(options);
    // The reader is given no defaults, so each value can only have come from the sample.
    const bare = Object.fromEntries(entries.map(([key, option]) => [key, { ...option, default: undefined }]));
    expect(await read(reader, bare, sample)).toEqual(await read(writer, options, ""));
  });
  await fc.assert(property, { seed: 8, numRuns: 300 });
});

test("both write the same sample, byte for byte", async () => {
  const flags = fc.tuple(fc.integer({ min: 0, max: 80 }), pick("--summarize", "--nosummarize"));
  const property = fc.asyncProperty(declarations(unquoted), flags, async (options, [width, summarize]) => {
    const write = (side) => generate(side, options, `--wrap-width=${width}`, summarize);
    expect(await write(ours)).toBe(await write(oslo));
  });
  await fc.assert(property, { seed: 8, numRuns: 300 });
});

test("both write the same data", async () => {
  const property = fc.asyncProperty(declarations(text), async (options) => {
    const write = async (side) => JSON.parse(await generate(side, options, "--format=json"));
    expect(await write(ours)).toEqual(await write(oslo));
  });
  await fc.assert(property, { seed: 8, numRuns: 100 });
});
