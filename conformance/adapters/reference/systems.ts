import type { SystemFactory } from "./system.js";
import { zoning } from "./zoning.js";

export const systems: SystemFactory[] = [
  // One line for each system.
  zoning,
];
