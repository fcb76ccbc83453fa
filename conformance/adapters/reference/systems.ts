import type { SystemFactory } from "./system.js";

export const systems: SystemFactory[] = [];
