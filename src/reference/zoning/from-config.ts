import { type Config, ConfigError, type Group, type Options, type Values } from "../config/index.js";
import type { ZoneDriver } from "./driver.js";
import { CISCO_DRIVER, DEFAULT_PORT, zoningOptions } from "./options.js";
import type { Vendor } from "./zone-name.js";
import { type FabricSettings, ZoneManager } from "./zoning.js";

/** What the configuration says about reaching one fabric. */
export interface FabricLogin {
  name: string;
  vendor: Vendor;
  address: string | undefined;
  port: number;
  user: string | undefined;
  password: string | undefined;
}

/** The zone manager that a `cinder.conf` describes, or none if it leaves zoning off. `connect` gives each driver. */
export function zoneManagerFromConfig(
  config: Config,
  connect: (fabric: FabricLogin) => ZoneDriver,
): ZoneManager | undefined {
  if (config.get(zoningOptions.main).zoningMode !== "fabric") return undefined;
  const manager = withBackendDefaults(config, zoningOptions.manager);
  const vendor = manager.driver === CISCO_DRIVER ? "cisco" : "brocade";
  const names = manager.fabricNames?.filter((name) => name !== "") ?? [];
  if (names.length === 0) {
    throw new ConfigError("RequiredOptError", "zoning_mode is fabric, so set fc_fabric_names in [fc-zone-manager].");
  }

  const fabrics = names.map((name): [string, FabricSettings] => {
    const section = withBackendDefaults(config, zoningOptions[vendor].named(name));
    const { address, port = DEFAULT_PORT, user, password, policy, prefix, activate } = section;
    const driver = connect({ name, vendor, address, port, user, password });
    // Cinder's Cisco driver takes an empty prefix for none, and its Brocade driver does not.
    return [name, { driver, policy, activate, prefix: vendor === "cisco" ? prefix || undefined : prefix }];
  });
  return new ZoneManager({
    vendor,
    policy: manager.policy,
    ...(vendor === "cisco" && { prefix: manager.ciscoPrefix, activate: manager.ciscoActivate }),
    fabrics: Object.fromEntries(fabrics),
  });
}

function withBackendDefaults<O extends Options>(config: Config, group: Group<O>): Values<O> {
  const own = Object.entries(config.get(group)).filter(([, value]) => value !== undefined);
  return { ...config.get(group.named("backend_defaults")), ...Object.fromEntries(own) };
}
