import type { Connector } from "./driver.js";
import { InvalidInput } from "./errors.js";
import { type AttachMode, MODES } from "./records.js";

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

export function checkInstance(instance: string | null): void {
  if (instance === null || UUID.test(instance)) return;
  throw new InvalidInput(`The instance must be a UUID, not ${JSON.stringify(instance)}.`);
}

export function checkMode(mode: AttachMode | null | undefined): void {
  if (mode === undefined || mode === null || MODES.includes(mode)) return;
  throw new InvalidInput(`The mode must be ${MODES.join(" or ")}, not ${JSON.stringify(mode)}.`);
}

export function isEmpty(connector: Connector): boolean {
  return Object.keys(connector).length === 0;
}

export function checkConnector(connector: Connector): void {
  if (typeof connector !== "object" || !connector || Array.isArray(connector) || isEmpty(connector)) {
    throw new InvalidInput("The connector must be an object that says how to reach the host.");
  }
  if (typeof (connector.host ?? "") !== "string") throw new InvalidInput("The connector's host must be a string.");
  checkMode(connector.mode);
}

export function checkLimit(limit: number | undefined): void {
  if (limit === undefined || (Number.isSafeInteger(limit) && limit >= 0)) return;
  throw new InvalidInput("The limit must be a whole number, and not negative.");
}
