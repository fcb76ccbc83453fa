import { expectsSomething } from "../../src/parser/cases/check-steps.js";
import { evaluate, evaluateData, initialScope, type Scope } from "../../src/parser/cases/evaluate.js";
import { CaseFault } from "../../src/parser/cases/fault.js";
import { type Pattern, writtenForm } from "../../src/parser/cases/pattern.js";
import type { CallStep, CaseFixture, Exchange } from "../../src/parser/fixtures/types.js";
import { isJsonObject, type Json, mapValues } from "../../src/parser/json.js";
import { describeSchemaErrors } from "../../src/parser/schema-faults.js";
import type { CommandResult } from "../adapter.js";
import { compareOutput, fillPlaceholders } from "../matching/console-output.js";
import { matches } from "../matching/match.js";
import { describeMismatch } from "../matching/mismatch.js";
import type { CaseResult } from "../results.js";
import { validate as isCommandResult } from "../schemas/command-result.validator.js";
import { AdapterFault, type Connection, type RemoteError, type Reply } from "./connection.js";

export type Outcome = Omit<CaseResult, "id">;
type Failure = Pick<CaseResult, "message" | "mismatch">;

/** Plays one case's steps against an adapter that has just been reset. */
export class Play {
  /** The step in hand, for whoever reports a fault of the adapter. */
  place: Pick<CaseResult, "line" | "step"> = {};
  readonly #scope: Scope;

  constructor(
    private readonly fixture: CaseFixture,
    private readonly connection: Connection,
  ) {
    this.#scope = initialScope(fixture.variables);
  }

  /** Rejects with an AdapterFault. */
  async run(): Promise<Outcome> {
    const failure = await this.#firstFailure().catch((error: unknown): Failure => {
      // Faults of the case itself showed when it was compiled, so this one is about an answer that it saved.
      if (error instanceof CaseFault) return { message: `A saved result is not what the case needs. ${error.message}` };
      if (error instanceof RangeError) throw new AdapterFault("protocol", "The adapter's answer is nested too deeply.");
      throw error;
    });
    if (failure) return { status: "fail", ...this.place, ...failure };
    if (expectsSomething(this.fixture.steps)) return { status: "pass" };
    return { status: "error", cause: "faulty-case", message: "No step of this case expects anything." };
  }

  async #firstFailure(): Promise<Failure | undefined> {
    const { steps, stepLines, transcripts } = this.fixture;
    for (const [index, step] of steps.entries()) {
      this.place = { line: stepLines[index], step: { index, call: "call" in step ? step.call : "command" } };
      const failure = await ("call" in step ? this.#call(step) : this.#transcript(transcripts[step.transcript] ?? []));
      if (failure) return failure;
    }
    return undefined;
  }

  #sending(params: Json): Json {
    if (this.place.step) this.place.step.params = params;
    return params;
  }

  async #call(step: CallStep): Promise<Failure | undefined> {
    const params = this.#sending(evaluateData(step.with ?? {}, this.#scope, []));
    if (typeof params !== "object" || params === null) throw new CaseFault("with must be a mapping or a list.");
    const send = () => this.connection.request(step.call, params);
    let result: Json;
    if (step.concurrent === undefined) {
      const reply = await send();
      if (step.error !== undefined) return this.#expectError(step, reply);
      if (reply.error) return this.#unexpected(step, reply.error);
      result = reply.result;
    } else {
      const replies = await Promise.all(Array.from({ length: step.concurrent }, send));
      const failed = replies.find((reply) => reply.error)?.error;
      if (failed && step.expect === undefined) return this.#unexpected(step, failed);
      result = replies.map((reply) => (reply.error ? { $error: contentsOf(reply.error).type } : reply.result));
    }
    if (step.expect !== undefined) {
      const pattern = evaluate(step.expect, this.#scope, []);
      if (!matches(pattern, result)) {
        return { message: `${step.call} gave another result.`, mismatch: describeMismatch(pattern, result) };
      }
    }
    if (step.save !== undefined) this.#scope.set(step.save, result);
    return undefined;
  }

  #unexpected(step: CallStep, error: RemoteError): Failure {
    const contents = contentsOf(error);
    const message = `${step.call} failed with ${contents.type ?? "an error"}: ${error.message}`;
    const expected: Pattern =
      step.expect === undefined ? "success" : { result: evaluate(step.expect, this.#scope, []) };
    return { message, mismatch: describeMismatch(expected, { error: contents }) };
  }

  #expectError(step: CallStep, reply: Reply): Failure | undefined {
    const written = typeof step.error === "string" ? { type: step.error } : { ...step.error };
    const expected = mapValues(written, (part) => evaluate(part, this.#scope, []));
    if (!reply.error) {
      const mismatch = describeMismatch({ error: expected }, { result: reply.result });
      return { message: `${step.call} succeeded, but must fail.`, mismatch };
    }
    const contents = contentsOf(reply.error);
    // On the wire the type lies in the data, and a case may write the data with or without it.
    const { data } = reply.error;
    const actual = data !== undefined && matches(expected.data ?? null, data) ? { ...contents, data } : contents;
    const pattern = { ...actual, ...expected };
    if (!matches(pattern, actual)) {
      const mismatch = { ...describeMismatch(pattern, actual), expected: writtenForm(expected) };
      return { message: `${step.call} failed in another way.`, mismatch };
    }
    if (step.save !== undefined) this.#scope.set(step.save, contents);
    return undefined;
  }

  async #transcript(exchanges: Exchange[]): Promise<Failure | undefined> {
    for (const { line, argv: written, output, exit } of exchanges) {
      this.place.line = line;
      const argv = written.map((word) => fillPlaceholders(word, this.#scope));
      const reply = await this.connection.request("command", this.#sending({ argv }));
      if (reply.error) return this.#unexpected({ call: "command" }, reply.error);
      const result: unknown = reply.result;
      if (!isCommandResult<CommandResult>(result)) {
        const [fault] = describeSchemaErrors(isCommandResult.errors, "the result of command");
        throw new AdapterFault("protocol", `The adapter must answer with {exit, stdout, stderr}. ${fault?.message}`);
      }
      const mismatch = compareOutput(output, result.stdout + result.stderr, this.#scope);
      if (result.exit !== exit) {
        const message = `${argv[0]} exited with status ${result.exit}, not ${exit}.`;
        return { message, mismatch: mismatch ?? describeMismatch({ exit }, { exit: result.exit }) };
      }
      if (mismatch) return { message: `${argv[0]} printed something else.`, mismatch };
    }
    return undefined;
  }
}

type ErrorContents = { type: Json; message: string; data: Json };

function contentsOf({ message, data = null }: RemoteError): ErrorContents {
  if (!isJsonObject(data)) return { type: null, message, data };
  const { type = null, ...rest } = data;
  return { type, message, data: rest };
}
