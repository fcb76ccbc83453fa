import type { Point } from "unist";
import type { Document } from "../document.js";
import { pathOf } from "../fixtures/extract.js";
import type { CaseFixture } from "../fixtures/types.js";
import type { Message } from "../message.js";
import { type Draft, isFinished, type Project, type Spec, type SpecEntry } from "../project.js";
import type { Node } from "../tree.js";
import { CaseBlock, hashOf } from "./case-block.js";
import { expectsSomething } from "./check-steps.js";
import { CaseFault } from "./fault.js";
import { References } from "./references.js";
import type { Slip } from "./slips.js";

/** Turns a document's case blocks into case fixtures, and says what is wrong with them. */
export async function compileCases(draft: Draft, slips: Slip[], project: Project): Promise<Spec> {
  const references = new References(draft, project);
  const entries: SpecEntry[] = [];
  for (const entry of draft.entries) {
    if (isFinished(entry)) {
      entries.push(entry);
    } else if (entry.node.type === "literal_block") {
      const faults = slips.filter(({ node }) => node === entry.node).map(faultOf);
      const cases = await new CaseBlock(entry.fixture, entry.node, references).compile(faults);
      for (const fixture of cases) entries.push({ ...entry, fixture });
    }
  }
  const { document } = draft;
  const lostSlips = slips.filter(
    (slip) => !entries.some(({ node, fixture }) => node === slip.node && fixture.kind === "case"),
  );
  for (const lost of lostSlips.map((slip, index) => lostCase(slip, `lost-case-${index + 1}`, document))) {
    const next = entries.findIndex(({ node }) => !node.file && node.position.start.line > lost.fixture.line);
    entries.splice(next < 0 ? entries.length : next, 0, lost);
  }
  return {
    document,
    entries,
    messages: [...draft.messages, ...caseMessages(entries)],
    dependencies: [...document.dependencies, ...references.dependencies],
  };
}

function faultOf({ node, why }: Slip): CaseFault {
  return new CaseFault(`This case would not run: ${why}`, node.position.start);
}

/** A faulty case that stands in for one that a slip has hidden. */
function lostCase(slip: Slip, name: string, document: Document): SpecEntry {
  const { node, section, why } = slip;
  const { start, end } = node.position;
  const script = { variables: {}, steps: [], transcripts: {} };
  const fixture: CaseFixture = {
    id: `${document.id}#${name}`,
    kind: "case",
    path: pathOf(node, document),
    line: start.line,
    endLine: end.line,
    section,
    covers: [],
    requirements: [],
    ...script,
    stepLines: [],
    hash: hashOf(script, why),
    faults: [{ message: faultOf(slip).message, line: start.line, column: start.column }],
  };
  return { fixture, node, names: [name] };
}

function caseMessages(entries: SpecEntry[]): Message[] {
  // The rows of one case mostly share their faults, and each is reported once.
  const messages = new Map<string, Message>();
  const firsts = new Map<string, CaseFixture>();
  const report = (node: Node, start: Point, message: Omit<Message, "position">): void => {
    const located = { ...message, position: { start, end: start }, ...(node.file && { file: node.file }) };
    messages.set(`${start.line}:${start.column}:${message.message}`, located);
  };

  for (const { fixture, node } of entries) {
    if (fixture.kind !== "case") continue;
    for (const { message, line, column } of fixture.faults ?? []) {
      report(node, { line, column }, { rule: "faulty-case", severity: "error", message });
    }
    if (fixture.faults) continue;
    if (!expectsSomething(fixture.steps)) {
      report(node, node.position.start, {
        rule: "case-expects-nothing",
        severity: "error",
        message: "No step of this case expects anything, so it proves nothing.",
        suggestion: "Give a step expect or error. For no result, write expect: null.",
      });
    }
    const content = `${fixture.hash} ${fixture.requirements}`;
    const first = firsts.get(content);
    if (first) {
      report(node, node.position.start, {
        rule: "duplicate-case",
        severity: "warning",
        message: `This case repeats the one at line ${first.line}: the same steps cover the same requirements.`,
        suggestion: "Remove one, or change what it was meant to check.",
      });
    } else firsts.set(content, fixture);
  }
  return [...messages.values()];
}
