import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Config } from "../../../src/reference/config/index.js";
import { MemoryFabric, zoneManagerFromConfig } from "../../../src/reference/zoning/index.js";

async function loginsOf(...lines) {
  const folder = mkdtempSync(join(tmpdir(), "specproof-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "cinder.conf");
  writeFileSync(file, ["[DEFAULT]", "zoning_mode = fabric", "[fc-zone-manager]", ...lines].join("\n"));
  const config = new Config();
  await config.load({ defaultFiles: [file] });
  const logins = [];
  zoneManagerFromConfig(config, (login) => logins.push(login) && new MemoryFabric());
  return logins;
}

test("each fabric's driver gets the login of its section", async () => {
  const section = ["[a]", "fc_fabric_address = east", "fc_fabric_port = 443", "fc_fabric_password = hush"];
  expect(await loginsOf("fc_fabric_names = a, b", ...section, "[backend_defaults]", "fc_fabric_user = ops")).toEqual([
    { name: "a", vendor: "brocade", address: "east", port: 443, user: "ops", password: "hush" },
    { name: "b", vendor: "brocade", port: 22, user: "ops" },
  ]);
});

test.each([
  [[], /set fc_fabric_names/],
  [["fc_fabric_names = a", "zone_driver = mine.Driver"], /cinder\.conf:5.*zone_driver/],
  [["fc_fabric_names = a", "[a]", "zoning_policy = initator"], /cinder\.conf:6.*zoning_policy/],
])("refuses %j", async (lines, message) => {
  await expect(loginsOf(...lines)).rejects.toThrow(message);
});
