import { MessagingException } from "./errors.js";

/** Where a message goes, and which interface it is meant for. */
export interface Target {
  /** The scope of the topic. The default is the transport's exchange. */
  exchange?: string;
  topic?: string;
  /** One of the servers on the topic. Without it, any one of them gets the message. */
  server?: string;
  /** Sends a cast to every server on the topic. */
  fanout?: boolean;
  namespace?: string;
  /** `Major.Minor`. */
  version?: string;
}

export const DEFAULT_VERSION = "1.0";

const VERSION = /^(\d+)\.(\d+)(?:\.(\d+))?$/;

export function parseVersion(version: string): [major: number, minor: number, revision: number] {
  const parts = VERSION.exec(version);
  if (!parts)
    throw new MessagingException(`"${version}" is not a version. Give its major and minor numbers, as in 3.1.`);
  return [Number(parts[1]), Number(parts[2]), Number(parts[3] ?? 0)];
}

/** Whether an implementation of one version can take a message of another: the same major, and no newer. */
export function isCompatible(implemented: string, requested: string): boolean {
  const [major, minor, revision] = parseVersion(implemented);
  const [wantedMajor, wantedMinor, wantedRevision] = parseVersion(requested);
  return major === wantedMajor && (minor - wantedMinor || revision - wantedRevision) >= 0;
}
