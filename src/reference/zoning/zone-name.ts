import { InvalidZoningInput } from "./errors.js";
import { WWN_LENGTH, wwnDigits } from "./wwn.js";

export const POLICIES = ["initiator-target", "initiator"] as const;
export const DEFAULT_POLICY = "initiator-target";
export const DEFAULT_PREFIX = "openstack";

/** One zone for each pair of initiator and target, or one for each initiator with all of its targets. */
export type ZoningPolicy = (typeof POLICIES)[number];

const UNSUPPORTED_CHARACTERS = {
  brocade: /\W/g,
  // `$-^` is a range, as in Cinder. Both must give a zone the same name to share a fabric.
  cisco: /[^\w$-^]/g,
};

/** The maker of the switches, which decides the characters of a zone's name. */
export type Vendor = keyof typeof UNSUPPORTED_CHARACTERS;

/** What a zone's name is made from. */
export interface ZoneNameParts {
  policy: ZoningPolicy;
  initiator: string;
  /** Needed under the policy `initiator-target`. */
  target?: string | null;
  hostName?: string | null;
  storageSystem?: string | null;
  /** Starts the name when there is no friendly one. The default is `openstack`. */
  prefix?: string | null;
  /** The default is `brocade`. */
  vendor?: Vendor;
}

const NAME_LIMIT = 64;

/** The name of a zone: a friendly one where the host and storage system are known, of at most 64 characters. */
export function zoneName(parts: ZoneNameParts): string {
  const { policy, initiator, target, hostName, storageSystem, prefix, vendor = "brocade" } = parts;
  requireOneOf("zoning policy", policy, POLICIES);
  requireOneOf("vendor", vendor, Object.keys(UNSUPPORTED_CHARACTERS));
  const supported = (text: string): string => text.replace(UNSUPPORTED_CHARACTERS[vendor], "");

  const ends = [{ label: hostName, port: wwnDigits(initiator) }];
  if (policy === "initiator-target") {
    if (!target) throw new InvalidZoningInput('The policy "initiator-target" needs the WWN of a target.');
    ends.push({ label: storageSystem, port: wwnDigits(target) });
  }

  const room = NAME_LIMIT - ends.length * WWN_LENGTH;
  if (!ends.every(({ label }) => label)) {
    return supported(prefix ?? DEFAULT_PREFIX).slice(0, room) + ends.map(({ port }) => port).join("");
  }
  const underscores = 2 * ends.length - 1;
  const labelLength = Math.floor((room - underscores) / ends.length);
  return ends.map(({ label, port }) => `${supported(cut(label ?? "", labelLength))}_${port}`).join("_");
}

/** Counts code points, as Python does. */
function cut(text: string, length: number): string {
  return Array.from(text).slice(0, length).join("");
}

function requireOneOf(what: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new InvalidZoningInput(`Unknown ${what} ${JSON.stringify(value)}. Use ${choices.join(" or ")}.`);
}
