import { writeFileSync } from "node:fs";
import { messageOf } from "../../thrown.js";
import type { Config } from "../config.js";
import { labelOf } from "../conversion.js";
import { locate } from "../files.js";
import { DEFAULT, defineGroup, membersOf } from "../group.js";
import { multiOption, option } from "../option.js";
import { sourceList } from "../sources.js";
import { defineTool } from "../tool.js";
import { boolean, integer, string } from "../types/index.js";
import { iniSample } from "./ini-sample.js";
import { listSections, type Section } from "./namespaces.js";
import { sampleData } from "./option-data.js";

const program = "oslo-config-generator";

const options = defineGroup(DEFAULT, {
  namespace: multiOption(string(), { required: true, help: "A namespace whose options go in the sample." }),
  outputFile: option(string(), { name: "output-file", help: "Write here, and not to standard output." }),
  format: option(string({ choices: ["ini", "json", "yaml"] }), { dest: "format_", default: "ini" }),
  wrapWidth: option(integer({ min: 0 }), { name: "wrap-width", default: 70, help: "Wrap help at this column." }),
  minimal: option(boolean(), { default: false, help: "Write only the required options." }),
  summarize: option(boolean(), { default: false, help: "Write only the first paragraph of each help." }),
});

async function render(config: Config, sections: readonly Section[]): Promise<string> {
  const { format, wrapWidth = 0, minimal, summarize } = config.get(options);
  if (format === "ini") return iniSample(sections, { wrapWidth, minimal, summarize });
  const data = sampleData(sections, {
    config_dir: config.paths.dirs,
    config_file: config.paths.files,
    config_source: config.get(sourceList).configSource.flat(),
    ...Object.fromEntries(membersOf(options).map(({ dest }) => [dest, config.lookUp(DEFAULT, dest) ?? null])),
  });
  if (format === "json") return `${JSON.stringify(data)}\n`;
  // Python's tools read YAML 1.1, where a bare `no` is a boolean.
  const { stringify } = await import("yaml");
  return stringify(data, { version: "1.1", aliasDuplicateObjects: false, sortMapEntries: true });
}

/** Runs `oslo-config-generator` with these arguments. It writes no file but the one that `--output-file` names. */
export const runGenerator = defineTool({
  program,
  options,
  async run(config, settings, notes) {
    const { namespace, outputFile, format } = config.get(options);
    const warn = (message: string): void => void notes.push(`${program}: warning: ${message}`);
    const sections = listSections(settings.namespaces, namespace, warn);
    for (const member of format === "ini" ? sections.flatMap(({ members }) => members) : []) {
      if (!member.help) warn(`${labelOf(member)} has no help.`);
    }
    const sample = await render(config, sections);
    if (!outputFile) return { stdout: sample };
    const path = locate(outputFile, settings);
    try {
      writeFileSync(path, sample);
      return {};
    } catch (error) {
      notes.push(`${program}: error: ${outputFile} cannot be written: ${messageOf(error)}`);
      return { exit: 1 };
    }
  },
});
