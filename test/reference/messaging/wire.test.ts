import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createDriver, Transport } from "../../../src/reference/messaging/index.js";
import { parseTransportUrl } from "../../../src/reference/messaging/transport/url.js";
import { readJson } from "../../../src/reference/messaging/wire/json.js";
import { envelop, readMessage, unpackContext } from "../../../src/reference/messaging/wire/message.js";

const seeded = { seed: 7, numRuns: 300 };

test("any data survives the envelope", () => {
  const large = fc.bigInt({ min: 2n ** 53n, max: 2n ** 90n });
  fc.assert(
    fc.property(fc.jsonValue(), large, (data, integer) => {
      const message = { data: JSON.parse(JSON.stringify(data)), integers: [integer, -integer] };
      // A double this large is written as an integer, and so comes back as one.
      fc.pre(!/\d{16}[,\]}]/.test(JSON.stringify([data]).replace(/\.\d+/g, "")));
      expect(readMessage(envelop(message))).toEqual(message);
    }),
    seeded,
  );
});

test("Python's NaN and Infinity are read, and left alone in strings", () => {
  const read = readJson('{"a": [NaN, Infinity, -Infinity, 1234567890123456.5, 1234567890123456], "b": ": NaN"}');
  expect(read).toEqual({ a: [Number.NaN, Infinity, -Infinity, 1234567890123456.5, 1234567890123456], b: ": NaN" });
});

test("a context key cannot set a prototype", () => {
  const context = unpackContext(readMessage('{"_context___proto__": {"is_admin": true}}'));
  expect(context.is_admin).toBeUndefined();
  expect(Object.keys(context)).toEqual(["__proto__"]);
});

test("an unreadable body is not quoted", () => {
  expect(() => readMessage('{"_context_auth_token": secret')).toThrow(/^A message is not JSON\.$/);
});

test("any escaped user, password and virtual host are read back", () => {
  const text = fc.string({ unit: "grapheme" });
  fc.assert(
    fc.property(text, text, text, (...parts) => {
      const [user, password, virtualHost] = parts.map(encodeURIComponent);
      const url = parseTransportUrl(`rabbit://${user}:${password}@mq:1/${virtualHost}`);
      expect([url.hosts[0].username, url.hosts[0].password, url.virtualHost]).toEqual(parts);
    }),
    seeded,
  );
});

test.each([
  "rabbit://ann:hunter@mq:port/",
  "rabbit://ann:hunter@mq:99999/",
  "rabbit://ann:hunter@[::1/",
  "rabbit://ann:hunter#2@mq/",
  "rabbit://ann:12/hunter@mq/",
  "rabbit://ann:12?hunter@mq/",
  "rabbit://ann:hunter@one,bob:12/hunter@two/",
  "rabbit://ann:hunter@mq/?ssl=ture",
])("%s is refused without its password", (url) => {
  expect(() => createDriver(url)).toThrow(expect.objectContaining({ name: "InvalidTransportURL" }));
  expect(() => createDriver(url)).not.toThrow(/hunter/);
});

test("logging a URL or a transport shows no password", () => {
  const url = "rabbit://ann:hunter@mq/";
  expect(inspect([parseTransportUrl(url), new Transport(url)], { depth: 20 })).not.toContain("hunter");
});

test("an option in the query that has no effect is reported", () => {
  const problems = [];
  createDriver("rabbit://mq/?ssl=1&kombu_compression=gzip", { report: ({ message }) => problems.push(message) });
  expect(problems).toEqual(['The option "kombu_compression" in the transport URL is ignored.']);
});
