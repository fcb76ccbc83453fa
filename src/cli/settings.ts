import { dirname, resolve } from "node:path";
import type { AdapterSource } from "../../conformance/launch.js";
import type { SiteSettings } from "../../site/settings.js";
import type { LintSettings } from "../lint/settings.js";
import { InputError } from "../parser/input-error.js";
import { isJsonObject, type JsonObject, mapValues } from "../parser/json.js";
import { readCheckedJson, readJson } from "../parser/json-file.js";
import { pathFrom } from "../parser/paths.js";
import type { ParserSettings } from "../parser/settings.js";
import { validate } from "./settings.validator.js";

export interface ImplementationSettings extends AdapterSource {
  env?: Record<string, string>;
  baseline?: string;
  only?: string[];
  timeout?: number;
  jobs?: number;
}

/** specproof.config.json, as settings.schema.json describes it, with the schemas that it names read in. */
export interface Settings {
  implementations?: Record<string, ImplementationSettings>;
  timeout?: number;
  ignore?: string[];
  connectionSchemas?: Record<string, JsonObject>;
  parser?: ParserSettings;
  lint?: LintSettings;
  site?: SiteSettings;
  /** The absolute paths of the schemas that were read in. */
  schemaFiles?: string[];
}

type WrittenSettings = Omit<Settings, "connectionSchemas" | "schemaFiles"> & {
  connectionSchemas?: Record<string, JsonObject | string>;
};

export function readSettings(file: string, cwd: string): Settings {
  const name = pathFrom(cwd, file);
  const written = readCheckedJson<WrittenSettings>(file, name, "the settings", validate);
  for (const [label, { command, script, bundled }] of Object.entries(written.implementations ?? {})) {
    if ([command, script, bundled].filter((source) => source !== undefined).length === 1) continue;
    throw new InputError(`${name}: The implementation "${label}" needs just one of "command", "script" and "bundled".`);
  }
  const schemaFiles: string[] = [];
  const connectionSchemas = mapValues(written.connectionSchemas ?? {}, (schema) => {
    if (typeof schema !== "string") return schema;
    const path = resolve(dirname(file), schema);
    schemaFiles.push(path);
    const content = readJson(path, pathFrom(cwd, path));
    if (isJsonObject(content)) return content;
    throw new InputError(`${pathFrom(cwd, path)}: A JSON Schema must be a mapping.`);
  });
  return { ...written, connectionSchemas, schemaFiles };
}
