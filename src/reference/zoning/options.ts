import { defineGroup, option, types } from "../config/index.js";
import { DEFAULT_POLICY, DEFAULT_PREFIX, POLICIES } from "./zone-name.js";

// An option that one section leaves out is looked for in others, so defaults are applied last and only shown here.

const BROCADE_DRIVER = "cinder.zonemanager.drivers.brocade.brcd_fc_zone_driver.BrcdFCZoneDriver";
export const CISCO_DRIVER = "cinder.zonemanager.drivers.cisco.cisco_fc_zone_driver.CiscoFCZoneDriver";
export const DEFAULT_PORT = 22;

/** The options of one fabric. Cisco's have the same names as Brocade's, after `cisco_`. */
function fabricOptions(start: "" | "cisco_") {
  return {
    address: option(types.string(), { name: `${start}fc_fabric_address`, help: "Where the fabric is managed." }),
    port: option(types.port(), {
      name: `${start}fc_fabric_port`,
      sampleDefault: DEFAULT_PORT,
      help: "The port at that address.",
    }),
    user: option(types.string(), { name: `${start}fc_fabric_user`, help: "The user who manages the fabric." }),
    password: option(types.string(), {
      name: `${start}fc_fabric_password`,
      secret: true,
      help: "That user's password.",
    }),
    policy: option(types.string({ choices: POLICIES }), {
      name: `${start}zoning_policy`,
      sampleDefault: DEFAULT_POLICY,
      help: "Whether a zone is made for each pair of initiator and target, or for each initiator.",
    }),
    prefix: option(types.string(), {
      name: `${start}zone_name_prefix`,
      sampleDefault: DEFAULT_PREFIX,
      help: "The start of a zone's name, where the host or the storage system has none.",
    }),
    activate: option(types.boolean(), {
      name: `${start}zone_activate`,
      sampleDefault: true,
      help: "Whether changes to zones are put into effect, or only saved.",
    }),
  };
}

const perFabric = { dynamicGroupOwner: "fc_fabric_names" };
const brocade = defineGroup("BRCD_FABRIC_EXAMPLE", fabricOptions(""), perFabric);
const cisco = defineGroup("CISCO_FABRIC_EXAMPLE", fabricOptions("cisco_"), perFabric);

/** Zoning's options, as `cinder.conf` names them. The sections of `brocade` and `cisco` are named after fabrics. */
export const zoningOptions = {
  main: defineGroup("DEFAULT", {
    zoningMode: option(types.string(), { help: 'Zoning is on when this is "fabric".' }),
  }),
  manager: defineGroup("fc-zone-manager", {
    driver: option(types.string({ choices: [BROCADE_DRIVER, CISCO_DRIVER] }), {
      name: "zone_driver",
      sampleDefault: BROCADE_DRIVER,
      help: "Which vendor's switches the fabrics have.",
    }),
    fabricNames: option(types.list(), { name: "fc_fabric_names", help: "The fabrics. Each has a section of its own." }),
    policy: brocade.options.policy,
    ciscoPrefix: cisco.options.prefix,
    ciscoActivate: cisco.options.activate,
  }),
  brocade,
  cisco,
};
