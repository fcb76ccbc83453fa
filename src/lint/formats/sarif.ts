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
    rules: rules.map(({ name, summary, severity, optIn }) => ({
      id: name,
      shortDescription: { text: summary },
      defaultConfiguration: { level: LEVELS[severity], enabled: !optIn },
    })),
  };
  const run = { tool: { driver }, columnKind: "utf16CodeUnits", results: findings.map(resultOf) };
  yield `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] })}\n`;
};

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
    message: { text: fullMessage(finding) },
    locations: [{ physicalLocation }],
  };
}
