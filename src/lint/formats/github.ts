import { type Format, fullMessage } from "./format.js";

const COMMANDS = { error: "error", warning: "warning", info: "notice" };

/** GitHub Actions' workflow commands, which become annotations. */
export const github: Format = function* (findings) {
  for (const finding of findings) {
    const { path, line, column, endLine, endColumn, rule, severity } = finding;
    // GitHub takes columns only within one line, and its last column is the last character's.
    const columns = line === endLine ? `,col=${column},endColumn=${Math.max(column, endColumn - 1)}` : "";
    const place = `file=${path.replace(/[%\r\n:,]/g, encodeURIComponent)},line=${line},endLine=${endLine}${columns}`;
    yield `::${COMMANDS[severity]} ${place},title=${rule}::${fullMessage(finding).replace(/[%\r\n]/g, encodeURIComponent)}\n`;
  }
};
