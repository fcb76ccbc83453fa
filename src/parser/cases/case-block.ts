import { createHash } from "node:crypto";
import type { Point } from "unist";
import type { Entry } from "../fixtures/extract.js";
import type { CaseFixture, Exchange, FixtureBase, Step } from "../fixtures/types.js";
import { isJsonObject, type Json, type JsonObject, mapValues, setKey, stringifyJson, withoutBigints } from "../json.js";
import { type DataPath, describeSchemaErrors } from "../schema-faults.js";
import { type LiteralBlock, pointIn, type Table } from "../tree.js";
import { validate } from "./case.validator.js";
import { checkSteps, type Script } from "./check-steps.js";
import { CaseFault } from "./fault.js";
import type { References } from "./references.js";
import { type CaseRow, readRows } from "./rows.js";
import { isConsole, readTranscript } from "./transcript.js";
import { readYaml, type YamlData, YamlError } from "./yaml.js";

/** What a case that fits case.schema.json runs. */
interface WrittenCase {
  let?: JsonObject;
  each?: string;
  steps: Step[];
}

const COVERS = /^covers:.*(?:\n[ -].*)*/m;
const SAMPLE_AS_COMMENT = /\$sample: +(#[^\s,}\]]*)/;

function labelsIn(written: Json): string[] {
  return isJsonObject(written) ? [written.covers].flat().filter((label) => typeof label === "string") : [];
}

/** `error: {$var: NAME}` stands for `error: TYPE`, as when a table has a column of types. */
function withErrorType(step: Step): Step {
  const error: Json | undefined = "call" in step ? step.error : undefined;
  return isJsonObject(error) && error.$var !== undefined ? { ...step, error: { type: error } } : step;
}

const isTable = ({ node }: Entry): boolean => node.type === "table";
const isTranscript = ({ node }: Entry): boolean => node.type === "literal_block" && isConsole(node);

/** Compiles one block with the class `case`. Faults are kept in the fixtures, so that none can be skipped. */
export class CaseBlock {
  readonly #faults: CaseFault[] = [];
  readonly #script: Script = { variables: {}, steps: [], transcripts: {} };
  readonly #requirements: string[] = [];
  #covers: string[] = [];
  #yaml: YamlData | undefined;
  #each: { table: string; rows: CaseRow[] } | undefined;
  /** False when the steps' variables are not all known, so that checking them would only add noise. */
  #checkable = false;

  constructor(
    private readonly base: FixtureBase,
    private readonly block: LiteralBlock,
    private readonly references: References,
  ) {}

  /** `known` are the faults of the markup around the block. */
  async compile(known: CaseFault[]): Promise<CaseFixture[]> {
    this.#faults.push(...known);
    await this.#attempt(() => (isConsole(this.block) ? this.#readConsole() : this.#readCase()));
    return this.#each ? this.#each.rows.map((row) => this.#fixture(row)) : [this.#fixture()];
  }

  async #attempt(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof CaseFault)) throw error;
      this.#faults.push(error);
    }
  }

  #readConsole(): void {
    const name = this.base.id.slice(this.base.id.lastIndexOf("#") + 1);
    setKey(this.#script.transcripts, name, readTranscript(this.block));
    this.#script.steps = [{ transcript: name }];
    this.#checkable = true;
  }

  async #readYaml(): Promise<YamlData> {
    const { value } = this.block;
    if (value.startsWith("$ ")) {
      throw new CaseFault('A transcript must have the language "console".', pointIn(this.block, 0));
    }
    try {
      return readYaml(value);
    } catch (error) {
      if (!(error instanceof YamlError)) throw error;
      await this.#salvageCovers();
      const comment = SAMPLE_AS_COMMENT.exec(value);
      const [why, offset] = comment
        ? [`"#" starts a comment, so write "${comment[1]}" in quotes`, comment.index]
        : [error.message, error.offset];
      throw new CaseFault(`This case is not valid YAML: ${why}.`, pointIn(this.block, offset));
    }
  }

  async #readCase(): Promise<void> {
    this.#yaml = await this.#readYaml();
    const { value } = this.#yaml;
    if (!validate(withoutBigints(value))) {
      const faults = describeSchemaErrors(validate.errors, "the case");
      // A misspelt key also leaves the right one missing, which would say the same thing twice.
      const telling = faults.some(({ inKey }) => inKey) ? faults.filter(({ inKey }) => inKey) : faults;
      this.#faults.push(...telling.map(({ message, path, inKey }) => new CaseFault(message, path, inKey)));
      await this.#readCovers(labelsIn(value));
      return;
    }
    const written = (await this.references.withSamples(value, [], this.#faults)) as unknown as WrittenCase;
    this.#script.variables = written.let ?? {};
    this.#script.steps = written.steps.map(withErrorType);
    await this.#readCovers(labelsIn(value));
    const before = this.#faults.length;
    for (const [index, step] of written.steps.entries()) {
      if ("transcript" in step) await this.#attempt(() => this.#findTranscript(step.transcript, ["steps", index]));
    }
    if (written.each !== undefined) {
      const { fixture, node } = this.references.find(written.each, "table", ["each"], isTable);
      this.#each = { table: fixture.id, rows: readRows(node as Table) };
    }
    this.#checkable = this.#faults.length === before;
  }

  /** Reads `covers` alone from broken YAML, so that the case's requirements cannot show as met. */
  async #salvageCovers(): Promise<void> {
    try {
      await this.#readCovers(labelsIn(readYaml(COVERS.exec(this.block.value)?.[0] ?? "").value));
    } catch (error) {
      if (!(error instanceof YamlError)) throw error;
    }
  }

  async #readCovers(labels: string[]): Promise<void> {
    this.#covers = labels;
    for (const [index, label] of labels.entries()) {
      await this.#attempt(async () => {
        this.#requirements.push(await this.references.requirement(label, ["covers", index]));
      });
    }
  }

  #findTranscript(name: string, step: DataPath): void {
    const { node } = this.references.find(name, "console block", [...step, "transcript"], isTranscript);
    setKey(this.#script.transcripts, name, readTranscript(node as LiteralBlock));
  }

  #pointOf({ place, inKey }: Pick<CaseFault, "place" | "inKey">, row?: CaseRow): Point {
    if ("line" in place) return place;
    const cell = place[0] === "let" && !inKey ? row?.cells.get(String(place[1])) : undefined;
    return cell ?? pointIn(this.block, this.#yaml?.offsetOf(place, inKey) ?? 0);
  }

  #fixture(row?: CaseRow): CaseFixture {
    const script = { ...this.#script, variables: { ...row?.variables, ...this.#script.variables } };
    const faults = [...this.#faults, ...(row?.faults ?? [])];
    for (const name of row?.cells.keys() ?? []) {
      if (!Object.hasOwn(this.#script.variables, name)) continue;
      faults.push(new CaseFault(`The table's headings already name a variable "${name}".`, ["let", name], true));
    }
    if (this.#checkable && !row?.faults.length) faults.push(...checkSteps(script));
    const located = faults.map((fault) => {
      const { line, column } = this.#pointOf(fault, row);
      return { message: fault.message, line, column };
    });
    return {
      ...this.base,
      id: row ? `${this.base.id}[${row.label}]` : this.base.id,
      kind: "case",
      covers: this.#covers,
      requirements: [...new Set(this.#requirements)],
      ...script,
      stepLines: script.steps.map((_, index) => this.#pointOf({ place: ["steps", index], inKey: false }).line),
      ...(row && this.#each && { row: { table: this.#each.table, index: row.index, line: row.start.line } }),
      hash: hashOf(script, located.length > 0 ? this.block.value : undefined),
      ...(located.length > 0 && { faults: located }),
    };
  }
}

/** A faulty case hashes its text too, so that a pass from before the fault is stale. */
export function hashOf({ variables, steps, transcripts }: Script, faultyText: string | undefined): string {
  const played = mapValues(transcripts, (exchanges: Exchange[]) =>
    exchanges.map(({ argv, output, exit }) => [argv, output, exit]),
  );
  const content = stringifyJson({ variables, steps, played, faultyText });
  return createHash("sha256").update(content).digest("hex").slice(0, 32);
}
