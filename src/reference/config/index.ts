export type { Change } from "./changes.js";
export { Config, type LoadSettings, type Log } from "./config.js";
export { CommandLineExit, ConfigError } from "./errors.js";
export type { Surroundings } from "./files.js";
export { runGenerator } from "./generator/command.js";
export type { Namespace } from "./generator/namespaces.js";
export { defineGroup, type Group } from "./group.js";
export type { Location } from "./location.js";
export {
  multiOption,
  type Option,
  type OptionSettings,
  type Options,
  option,
  subcommand,
  type Values,
} from "./option.js";
export type { Source } from "./precedence.js";
export { remoteFile } from "./remote-file.js";
export type { SourceDriver } from "./sources.js";
export type { ToolResult, ToolSettings } from "./tool.js";
export * as types from "./types/index.js";
export type { ValueType } from "./types/value-type.js";
export { runValidator } from "./validator/command.js";
