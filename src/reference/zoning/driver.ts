/** The members of each zone, by the zone's name. */
export type Zones = ReadonlyMap<string, readonly string[]>;

/** One change to a fabric's zones. Members are WWNs in lower case, with colons. */
export type ZoneChange =
  | { action: "create" | "add-members" | "remove-members"; zone: string; members: readonly string[] }
  | { action: "delete"; zone: string };

/** Talks to the switches of one fabric. The zone manager decides what to change; a driver only carries it out. */
export interface ZoneDriver {
  /** The WWNs that are logged in to the fabric's name server. */
  loggedInPorts(): Promise<readonly string[]>;
  /** Every zone that is defined, active or not. */
  zones(): Promise<Zones>;
  /** Saves the changes and, with `activate`, puts them into effect. It never gets an empty list. */
  apply(changes: readonly ZoneChange[], options: { activate: boolean }): Promise<void>;
}
