import type { CommandResult, Operation } from "../../adapter.js";

/** The adapter's environment variables, such as `SPECPROOF_DATABASE_URL`. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** One system's side of the reference adapter. Making one is cheap: it connects to nothing until it is called. */
export interface System {
  /** By full name, such as `zoning.zone_name`. */
  operations: Record<string, Operation>;
  /** The programs of console transcripts, by `argv[0]`. Each gets the words after its name. */
  commands?: Record<string, (args: string[]) => CommandResult | Promise<CommandResult>>;
  /** Forgets what a case did. Called only after a case that used this system. */
  reset?(): void | Promise<void>;
  /** Drops the databases, queues and files that the system made. */
  close?(): void | Promise<void>;
}

export type SystemFactory = (environment: Environment) => System;
