export type { Attachment } from "./attachment.js";
export type { Connector, VolumeDriver } from "./driver.js";
export { InvalidInput, InvalidVolume, VolumeBackendAPIException } from "./errors.js";
export { type AttachMode, type AttachStatus, attachmentTables, Volume } from "./records.js";
export { type AttachmentQuery, type AttachmentRequest, AttachmentService, type AttachmentSettings } from "./service.js";
export { type CommandOutput, runCinderCommand } from "./shell/run.js";
