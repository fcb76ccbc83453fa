import { attachments } from "./attachments/index.js";
import { config } from "./config/index.js";
import { messaging } from "./messaging/index.js";
import { objects } from "./objects/index.js";
import type { SystemFactory } from "./system.js";
import { updates } from "./updates/index.js";
import { zoning } from "./zoning.js";

export const systems: SystemFactory[] = [messaging, objects, updates, zoning, attachments, config];
