import fc from "fast-check";
import { expect, test } from "vitest";
import { zoneName } from "../../../src/reference/zoning/index.js";

const initiator = "10000000c9000001";
const target = "500000aa00000001";

test("any name fits in 64 supported characters and keeps its ports", () => {
  const label = fc.option(fc.string({ unit: "binary", maxLength: 80, size: "max" }));
  const prefix = fc.option(fc.string({ maxLength: 80, size: "max" }));
  const policy = fc.constantFrom("initiator", "initiator-target");
  const parts = fc.record({ policy, hostName: label, storageSystem: label, prefix });
  fc.assert(
    fc.property(parts, (given) => {
      const name = zoneName({ ...given, initiator, target });
      expect(name).toMatch(/^\w{16,64}$/);
      expect(name).toContain(initiator);
      expect(name.endsWith(target)).toBe(given.policy === "initiator-target");
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a prefix is cut to 48 characters under the initiator policy, after the unsupported ones have gone", () => {
  expect(zoneName({ policy: "initiator", initiator, prefix: "a-".repeat(60) })).toBe("a".repeat(48) + initiator);
});

test.each([
  [{ policy: "none", initiator }, 'Unknown zoning policy "none". Use initiator-target or initiator.'],
  [{ policy: "initiator", initiator, vendor: "constructor" }, 'Unknown vendor "constructor"'],
  [{ policy: "initiator-target", initiator }, "needs the WWN of a target"],
  [{ policy: "initiator", initiator: "iqn.2026-01.example" }, '"iqn.2026-01.example" is not a WWN'],
  [{ policy: "initiator", initiator: `${initiator}0` }, "is not a WWN"],
  [{ policy: "initiator", initiator: 1234 }, "1234 is not a WWN"],
])("refuses %j", (parts, message) => {
  expect(() => zoneName(parts)).toThrow(message);
});
