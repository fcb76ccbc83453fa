import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { stripVTControlCharacters } from "node:util";

/** How to start an adapter. No shell is involved. */
export interface Launch {
  argv: string[];
  cwd: string;
  env: Record<string, string | undefined>;
}

export interface ChildEvents {
  output(text: string): void;
  log(text: string): void;
  /** `how` completes "The adapter …". */
  ended(how: string): void;
}

const TAIL_LENGTH = 4000;
/** The time to drop its databases and queues that a program has after SIGTERM. */
const TERMINATION_MS = 3000;
/** A process that left the group may hold the pipes open for ever, so they get only this long after the exit. */
const DRAIN_MS = 500;
const HAS_GROUPS = process.platform !== "win32";

const running = new Set<Child>();
process.on("exit", () => {
  for (const child of running) child.signal("SIGKILL");
});

/** A program in a process group of its own, so that ending it also ends whatever it started. */
export class Child {
  readonly #process: ChildProcessWithoutNullStreams;
  readonly #closed: Promise<void>;
  #tail = "";

  constructor({ argv: [program = "", ...args], cwd, env }: Launch, events: ChildEvents) {
    const child = spawn(program, args, { cwd, env, detached: HAS_GROUPS });
    this.#process = child;
    running.add(this);
    // Writing to a program that has ended fails, and its end is reported anyway.
    child.stdin.on("error", () => {});
    child.stdout.setEncoding("utf8").on("data", events.output);
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.#tail = (this.#tail + text).slice(-TAIL_LENGTH);
      events.log(text);
    });

    let how = "";
    child.on("error", (error: NodeJS.ErrnoException) => {
      const reasons: Record<string, string> = { ENOENT: "there is no such program", EACCES: "it is not executable" };
      const hint = /^\w+=/.test(program) ? ` (no shell runs it, so write "env ${program} …")` : "";
      how = `could not be started as "${program}": ${reasons[error.code ?? ""] ?? error.message}${hint}`;
    });
    child.on("exit", (code, signal) => {
      how = signal ? `was ended by ${signal}` : `exited with status ${code}`;
      this.signal("SIGKILL");
      setTimeout(() => this.#hangUp(), DRAIN_MS).unref();
    });
    this.#closed = new Promise((resolve) => {
      child.on("close", () => {
        running.delete(this);
        events.ended(how);
        resolve();
      });
    });
  }

  /** The end of what it wrote to standard error. */
  get stderr(): string {
    return stripVTControlCharacters(this.#tail).trimEnd();
  }

  write(text: string): void {
    this.#process.stdin.write(text);
  }

  signal(signal: NodeJS.Signals): void {
    const { pid } = this.#process;
    if (pid === undefined || !running.has(this)) return;
    try {
      process.kill(HAS_GROUPS ? -pid : pid, signal);
    } catch {
      // Nothing is left of the group.
    }
  }

  /** Ends its input and waits for it to end: `patience` milliseconds by itself, a few more after SIGTERM. */
  async stop(patience: number): Promise<void> {
    this.#process.stdin.end();
    const timers = [
      setTimeout(() => this.signal("SIGTERM"), patience),
      setTimeout(() => this.signal("SIGKILL"), patience + TERMINATION_MS),
    ];
    await this.#closed;
    timers.forEach(clearTimeout);
  }

  #hangUp(): void {
    this.#process.stdout.destroy();
    this.#process.stderr.destroy();
  }
}
