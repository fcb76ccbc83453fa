import type { CaseFixture } from "../../src/parser/fixtures/types.js";
import { describeSchemaErrors } from "../../src/parser/schema-faults.js";
import type { CaseResult } from "../results.js";
import { validate as isGreeting } from "../schemas/greeting.validator.js";
import { abridged } from "./abridge.js";
import { AdapterFault, Connection, type ConnectionOptions } from "./connection.js";
import { type Outcome, Play } from "./play.js";

/** The result of `initialize`. */
export interface Greeting {
  name: string;
  version: string;
  operations: string[];
}

/** A case that the current process has played, with the ids of its requests. */
interface Played {
  fixture: CaseFixture;
  firstId: number;
  lastId: number;
}

/** A short time-out is meant for calls. Starting a program takes what it takes. */
const MIN_SECONDS_TO_START = 5;
/** After this many failed starts in a row, the other cases get the same error without the wait. */
const MAX_FAILED_STARTS = 3;

function resultOf(fixture: CaseFixture, outcome: Outcome): CaseResult {
  const { id, hash, path, line } = fixture;
  const { status, ...details } = outcome;
  return abridged({ id, status, hash, path, line, ...details });
}

function missingOperations({ steps }: CaseFixture, { operations }: Greeting): string[] {
  const called = new Set(steps.map((step) => ("call" in step ? step.call : "command")));
  return [...called].filter((operation) => !operations.includes(operation));
}

/**
 * Runs cases one after another in one adapter process, and starts another after a fault.
 *
 * A second answer or a stray line can arrive after its case seemed to have passed. That case is then reported again,
 * through `onAmend`, and the case in hand starts over: a fault costs the case that caused it, and no other.
 */
export class Session {
  greeting: Greeting | undefined;
  #connection: Connection | undefined;
  #played: Played[] = [];
  #failedStarts: Outcome[] = [];
  #closed = false;

  constructor(
    private readonly options: ConnectionOptions,
    private readonly onAmend: (result: CaseResult) => void,
  ) {}

  async run(fixture: CaseFixture): Promise<CaseResult> {
    if (fixture.faults) {
      const message = fixture.faults.map((fault) => fault.message).join(" ");
      return resultOf(fixture, { status: "error", cause: "faulty-case", line: fixture.faults[0]?.line, message });
    }
    const { outcome, culprit } = await this.#attempt(fixture);
    if (!culprit || this.#closed) return resultOf(fixture, outcome);
    const again = await this.#attempt(fixture);
    // If it happens again in a new process, it was this case's doing after all.
    if (again.outcome.cause !== "protocol") this.#blame(culprit, outcome);
    return resultOf(fixture, again.outcome);
  }

  /** Ends the adapter, also in the middle of a case. */
  async close(): Promise<void> {
    this.#closed = true;
    const connection = this.#connection;
    await connection?.close();
    const fault = connection?.fault;
    if (fault?.kind !== "protocol" || connection !== this.#connection) return;
    const culprit = this.#ownerOf(fault) ?? this.#played.at(-1)?.fixture;
    const outcome = await this.#discard(fault);
    if (culprit) this.#blame(culprit, outcome);
  }

  #blame(culprit: CaseFixture, { status, cause, message, stderr }: Outcome): void {
    this.onAmend(resultOf(culprit, { status, cause, message, stderr }));
  }

  #ownerOf({ repeatedId: id = 0 }: AdapterFault): CaseFixture | undefined {
    return this.#played.find(({ firstId, lastId }) => firstId <= id && id <= lastId)?.fixture;
  }

  async #attempt(fixture: CaseFixture): Promise<{ outcome: Outcome; culprit?: CaseFixture | undefined }> {
    const started = this.#connection ?? (await this.#start());
    if (!(started instanceof Connection)) return { outcome: started };
    const missing = this.greeting ? missingOperations(fixture, this.greeting) : [];
    if (missing.length > 0) {
      return { outcome: { status: "unsupported", missing, message: `The adapter lacks ${missing.join(", ")}.` } };
    }
    const firstId = started.lastId + 1;
    const began = performance.now();
    let previous = this.#played.at(-1)?.fixture;
    let play: Play | undefined;
    try {
      const { error } = await started.request("reset");
      previous = undefined;
      if (error) throw new AdapterFault("protocol", `The adapter could not reset: ${error.message}`);
      play = new Play(fixture, started);
      const outcome = await play.run();
      if (started.fault?.kind === "protocol") throw started.fault;
      this.#played.push({ fixture, firstId, lastId: started.lastId });
      return { outcome: { ...outcome, milliseconds: Math.round(performance.now() - began) } };
    } catch (fault) {
      if (!(fault instanceof AdapterFault)) throw fault;
      const culprit = fault.kind === "protocol" ? (this.#ownerOf(fault) ?? previous) : undefined;
      return { outcome: { ...(await this.#discard(fault)), ...play?.place }, culprit };
    }
  }

  /** A new process that has answered `initialize`, or the outcome for a case that cannot have one. */
  async #start(): Promise<Connection | Outcome> {
    const hopeless = this.#failedStarts[MAX_FAILED_STARTS - 1];
    if (hopeless) return hopeless;
    const connection = new Connection(this.options);
    this.#connection = connection;
    try {
      const seconds = Math.max(this.options.timeout, MIN_SECONDS_TO_START);
      const reply = await connection.request("initialize", { protocol: 1 }, seconds);
      if (reply.error) throw new AdapterFault("protocol", `The adapter could not initialize: ${reply.error.message}`);
      const greeting: unknown = reply.result;
      if (!isGreeting<Greeting>(greeting)) {
        const [fault] = describeSchemaErrors(isGreeting.errors, "the result of initialize");
        throw new AdapterFault("protocol", `The adapter's first answer is faulty. ${fault?.message}`);
      }
      this.greeting = greeting;
      this.#failedStarts = [];
      return connection;
    } catch (fault) {
      if (!(fault instanceof AdapterFault)) throw fault;
      const outcome = await this.#discard(fault);
      this.#failedStarts.push(outcome);
      return outcome;
    }
  }

  async #discard(fault: AdapterFault): Promise<Outcome> {
    const connection = this.#connection;
    this.#connection = undefined;
    this.#played = [];
    connection?.fail(fault);
    await connection?.close();
    return { status: "error", cause: fault.kind, message: fault.message, stderr: connection?.stderr ?? "" };
  }
}
