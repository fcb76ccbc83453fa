import type { Severity } from "../parser/message.js";

export type Grade = Severity | "off";

interface FileSettings {
  /** By rule name or doc8 code. */
  rules?: Record<string, Grade>;
  maxLineLength?: number;
  /** A path from the root, or false for no template. */
  template?: string | false;
}

/** The key `lint` of the settings, as lint-settings.schema.json describes it. */
export interface LintSettings extends FileSettings {
  allowLongTitles?: boolean;
  overrides?: (FileSettings & { files: string[] })[];
}
