import { type Doc8Settings, findDoc8Settings } from "../lint/doc8.js";
import type { Finding } from "../lint/finding.js";
import { type FormatName, formats } from "../lint/formats/formats.js";
import { type LintOptions, type LintResult, lintProject } from "../lint/lint-project.js";
import { createPolicy } from "../lint/policy.js";
import { counted } from "../parser/counted.js";
import { takesColour } from "./colour.js";
import { progress } from "./progress.js";
import type { Workspace } from "./workspace.js";

export interface WorkspaceLintOptions extends Omit<LintOptions, "onProgress"> {
  /** In place of the doc8 settings in the current folder or the root. */
  doc8?: Doc8Settings | undefined;
  /** doc8's options from the command line. */
  overrides?: Doc8Settings;
}

const CHUNK_LENGTH = 1 << 16;

/** Lints a workspace by its settings and doc8's. With `keep`, its project still holds the documents afterwards. */
export async function lintWorkspace(workspace: Workspace, options: WorkspaceLintOptions = {}): Promise<LintResult> {
  const { project, settings, settingsFile } = workspace;
  const doc8 = options.doc8 ?? (await findDoc8Settings([project.cwd, project.root]));
  const policy = createPolicy({
    root: project.root,
    doc8,
    settings: settings.lint,
    settingsFile,
    options: options.overrides,
  });
  const bar = progress("Linting", options.input ? 1 : project.files.length);
  try {
    return await lintProject(project, policy, { ...options, onProgress: bar.tick });
  } finally {
    bar.done();
  }
}

export async function printFindings(
  findings: readonly Finding[],
  format: FormatName = "text",
  stream: NodeJS.WriteStream = process.stdout,
): Promise<void> {
  const colour = takesColour(stream);
  let chunk = "";
  for (const piece of (await formats[format]())(findings, { colour })) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    await new Promise((resolve) => stream.write(chunk, resolve));
    chunk = "";
  }
  stream.write(chunk);
}

/** One line, such as "1 error and 2 warnings in 3 files." */
export function tally({ findings, files }: LintResult): string {
  const counts = (["error", "warning", "info"] as const).flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count > 0 ? [counted(count, severity === "info" ? "note" : severity)] : [];
  });
  const fixable = findings.filter((finding) => finding.fixable).length;
  const all = counts.join(", ").replace(/, (?!.*,)/, " and ") || "No findings";
  return `${all} in ${counted(files, "file")}.${fixable > 0 ? ` "specproof lint --fix" can mend ${fixable}.` : ""}`;
}
