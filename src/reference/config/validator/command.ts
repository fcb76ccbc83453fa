import { messageOf } from "../../thrown.js";
import { ConfigError } from "../errors.js";
import { locate, readBytes } from "../files.js";
import { listSections, type Section } from "../generator/namespaces.js";
import { DEFAULT, defineGroup } from "../group.js";
import { parseIni } from "../ini.js";
import { multiOption, option, type Values } from "../option.js";
import { defineTool, type ToolSettings } from "../tool.js";
import { boolean, list, string } from "../types/index.js";
import { checkDefaults } from "./check-defaults.js";
import { checkNames, checkValues } from "./check-options.js";
import { Subject } from "./subject.js";

const program = "oslo-config-validator";

/** Options that differ from one deployment to the next. */
const SITE_SPECIFIC = [
  ".*_ur[il]",
  ".*connection",
  "(user|host)name",
  "password",
  "host",
  "my_ip",
  "glance_api_servers",
  "osapi_(volume|compute)_listen",
];

const options = defineGroup(DEFAULT, {
  inputFile: option(string(), { name: "input-file", required: true, help: "The file to check." }),
  namespace: multiOption(string(), { help: "A namespace whose options the file may give." }),
  optData: option(string(), { name: "opt-data", help: "The generator's YAML or JSON, in place of --namespace." }),
  excludeGroup: multiOption(string(), { name: "exclude-group", default: [], help: "A section to pass over." }),
  fatalWarnings: option(boolean(), { name: "fatal-warnings", default: false, help: "Fail on a warning too." }),
  checkDefaults: option(boolean(), {
    name: "check-defaults",
    default: false,
    help: "Warn of each value that is not the default.",
  }),
  excludeOptions: option(list(), {
    name: "exclude-options",
    default: SITE_SPECIFIC,
    help: "Patterns of the names that --check-defaults passes over.",
  }),
});

type Arguments = Values<typeof options.options>;

async function sectionsOf({ namespace, optData }: Arguments, settings: ToolSettings, notes: string[]) {
  const warn = (message: string): void => void notes.push(`${program}: warning: ${message}`);
  if (namespace) return listSections(settings.namespaces, namespace, warn);
  if (!optData) throw new ConfigError("RequiredOptError", "Give --namespace or --opt-data.");
  const { readOptionData } = await import("./read-option-data.js");
  return readOptionData(locate(optData, settings));
}

function wholeName(pattern: string): RegExp {
  try {
    return new RegExp(`^(?:${pattern})$`);
  } catch (error) {
    throw new ConfigError("ValueError", `--exclude-options: ${messageOf(error)}.`);
  }
}

/** Runs `oslo-config-validator` with these arguments. Its findings are on standard error. */
export const runValidator = defineTool({
  program,
  options,
  async run(config, settings, notes) {
    const given = config.get(options);
    const sections: Section[] = await sectionsOf(given, settings, notes);
    const file = parseIni(readBytes(locate(given.inputFile, settings)), given.inputFile);
    const subject = new Subject(file, sections, given.excludeGroup);
    const findings = [
      ...(given.checkDefaults ? checkDefaults(subject, given.excludeOptions.map(wholeName)) : []),
      ...checkNames(subject),
      ...checkValues(subject),
    ];
    // Scripts that wrap the validator look for this prefix.
    for (const { level, text } of findings) notes.push(`${level}:root:${text}`);
    const fatal = findings.some(
      ({ level, harmless }) => level === "ERROR" || (level === "WARNING" && given.fatalWarnings && !harmless),
    );
    return { exit: fatal ? 1 : 0 };
  },
});
