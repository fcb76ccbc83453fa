/** What went wrong. The names are those of oslo.config, where it has one. */
export type ConfigErrorName =
  | "ArgsAlreadyParsedError"
  | "ConfigDirNotFoundError"
  | "ConfigFileParseError"
  | "ConfigFilesNotFoundError"
  | "ConfigFilesPermissionDeniedError"
  | "ConfigFileValueError"
  | "ConfigSourceValueError"
  | "DefaultValueError"
  | "DuplicateOptError"
  | "NoSuchGroupError"
  | "NoSuchOptError"
  | "NotAllowedError"
  | "NotInitializedError"
  | "RequiredOptError"
  | "TemplateSubstitutionError"
  | "ValueError";

/** A fault in a declaration or in what the operator wrote. Its message never holds a secret. */
export class ConfigError extends Error {
  constructor(
    override readonly name: ConfigErrorName,
    message: string,
  ) {
    super(message);
  }
}

/** The program should print the message and exit: with 0 after `--help` or `--version`, with 2 after a mistake. */
export class CommandLineExit extends Error {
  override readonly name = "CommandLineExit";

  constructor(
    readonly status: 0 | 2,
    message: string,
  ) {
    super(message);
  }
}
