import { expect, test } from "vitest";
import { readSample } from "../../../src/parser/samples/readers.js";

test.each([
  ["POST /pools\n\na=1&b=2", { method: "POST", path: "/pools", headers: {}, body: "a=1&b=2" }],
  ["DELETE /v3/<project id>/pools/{id}", { method: "DELETE", path: "/v3/<project id>/pools/{id}", headers: {} }],
  ["GET /pools?a=1\n  &b=2&\n  c=3", { method: "GET", path: "/pools?a=1&b=2&c=3", headers: {} }],
  [
    'POST /pools HTTP/1.1\nAccept: a/b\nAccept: c/d\n\n{"size": 1, ...}',
    { method: "POST", path: "/pools", version: "1.1", headers: { Accept: "a/b, c/d" }, body: { size: 1 } },
  ],
  [
    "HTTP/1.1 404 Not Found\nContent-Type: text/plain\n\nNo such pool",
    {
      status: 404,
      reason: "Not Found",
      version: "1.1",
      headers: { "Content-Type": "text/plain" },
      body: "No such pool",
    },
  ],
  [
    'Request:\nGET /pools\n\nResponse:\n200 OK\n\n["fast"]',
    [
      { method: "GET", path: "/pools", headers: {} },
      { status: 200, reason: "OK", headers: {}, body: ["fast"] },
    ],
  ],
])("reads %j", (text, value) => {
  expect(readSample(text, "").value).toEqual(value);
});

test("a mistake in a body is at its place in the block", () => {
  const text = 'PUT /pools/1\nHost: h\n\n{"a": 1 "b": 2}';
  expect(readSample(text, "http").flaws).toMatchObject([{ kind: "missing-comma", offset: text.indexOf('1 "b"') }]);
});

test("prose is no body, and no request", () => {
  expect(readSample("GET /pools\nlists the pools", "").value).toBeUndefined();
  expect(readSample("GET requests are cached", "")).toBeUndefined();
  expect(readSample("200 volumes fit", "")).toBeUndefined();
});
