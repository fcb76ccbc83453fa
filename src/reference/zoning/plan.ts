import type { Connection } from "./connection.js";
import type { ZoneChange, Zones } from "./driver.js";
import { type ZoneNameParts, zoneName } from "./zone-name.js";

/** A zone as one connection needs it. */
export interface WantedZone {
  zone: string;
  initiator: string;
  targets: readonly string[];
}

/** The change, if any, that one zone needs, given the zones of its fabric. */
export type Planner = (wanted: WantedZone, existing: Zones) => ZoneChange[];

type Naming = Pick<ZoneNameParts, "policy" | "prefix" | "vendor">;

/** The zones that a connection needs on a fabric that reaches the given ports. */
export function wantedZones(connection: Connection, reached: ReadonlySet<string>, naming: Naming): WantedZone[] {
  const { targetsByInitiator, hostName, storageSystem } = connection;
  return [...targetsByInitiator].flatMap(([initiator, allTargets]) => {
    const visible = allTargets.filter((target) => reached.has(target));
    if (visible.length === 0) return [];
    const groups = naming.policy === "initiator" ? [visible] : visible.map((target) => [target]);
    return groups.map((targets) => ({
      zone: zoneName({ ...naming, initiator, target: targets[0], hostName, storageSystem }),
      initiator,
      targets,
    }));
  });
}

export const planAddition: Planner = ({ zone, initiator, targets }, existing) => {
  const present = existing.get(zone)?.map(lowerCase);
  const members = [initiator, ...targets].filter((member) => !present?.includes(member));
  if (members.length === 0) return [];
  return [{ action: present ? "add-members" : "create", zone, members }];
};

/** Under the policy `initiator-target`, where a zone serves one pair of ports and goes with it. */
export const planZoneDeletion: Planner = ({ zone }, existing) =>
  existing.has(zone) ? [{ action: "delete", zone }] : [];

/** Under the policy `initiator`, where a zone stays for as long as it has another member. */
export const planTargetRemoval: Planner = ({ zone, initiator, targets }, existing) => {
  const present = existing.get(zone)?.map(lowerCase);
  if (!present) return [];
  if (present.every((member) => member === initiator || targets.includes(member))) return [{ action: "delete", zone }];
  const members = targets.filter((target) => present.includes(target));
  return members.length === 0 ? [] : [{ action: "remove-members", zone, members }];
};

// Members that others have added may be aliases, so they are not read as WWNs.
function lowerCase(member: string): string {
  return member.toLowerCase();
}
