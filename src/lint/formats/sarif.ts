import { packageVersion } from "../../parser/package.js";
import type { Finding } from "../finding.js";
import { rules } from "../rule-table.js";
import { type Format, fullMessage } from "./format.js";

const LEVELS = { error: "error", warning: "warning", info: "note" };

/** SARIF 2.1.0, for code scanning. */
export const sarif: Format = function* (findings) {
  const driver = {
    name: "specproof",
    version: packageVersion(),
    rules: rules.map(({ name, summary, severity, optIn, bad, good }) => ({
      id: name,
      shortDescription: plainText(summary),
      fullDescription: plainText(summary),
      help: plainText(`${summary}\n\nBad:\n\n${bad}\nGood:\n\n${good}`),
      defaultConfiguration: { level: LEVELS[severity], enabled: !optIn },
    })),
  };
  const run = { tool: { driver }, columnKind: "utf16CodeUnits", results: findings.map(resultOf) };
  yield `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] })}\n`;
};

/** In SARIF's strings a brace opens a placeholder, so one that is text is doubled. */
function plainText(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, "$&$&") };
}

function resultOf(finding: Finding) {
  const { path, line, column, endLine, endColumn, rule, severity } = finding;
  const physicalLocation = {
    artifactLocation: { uri: path.split("/").map(encodeURIComponent).join("/") },
    region: { startLine: line, startColumn: column, endLine, endColumn },
  };
  return {
    ruleId: rule,
    ruleIndex: rules.findIndex(({ name }) => name === rule),
    level: LEVELS[severity],
    message: plainText(fullMessage(finding)),
    locations: [{ physicalLocation }],
  };
}
