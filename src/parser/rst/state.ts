import type { Position } from "unist";
import type { Message } from "../message.js";
import { type Fault, messageAt } from "../rules.js";
import type { DirectiveDefinition } from "./directives/definition.js";
import type { RoleDefinition } from "./roles.js";

/** The directives and roles that a parse knows, by name in lower case. */
export interface Dialect {
  directives: ReadonlyMap<string, DirectiveDefinition>;
  roles: ReadonlyMap<string, RoleDefinition>;
}

export const MAX_DEPTH = 100;

/** What all the blocks of one parse share. */
export class ParseState {
  readonly messages: Message[] = [];
  depth = 0;
  inlineFaults = 0;
  /** True in text that only Sphinx, or a directive's effect, makes RST. A fault there is a warning at most. */
  lenient = false;

  constructor(readonly dialect: Dialect) {}

  report(position: Position, fault: Fault): void {
    const message = messageAt({ position }, fault);
    if (this.lenient && message.severity === "error") message.severity = "warning";
    this.messages.push(message);
  }
}

/** Thrown by a table or a directive that cannot be read, and caught by the rule that began it. */
export class MarkupFault {
  constructor(
    readonly position: Position,
    readonly message: string,
    readonly suggestion: string,
  ) {}
}

export const TOO_DEEP: Fault = {
  rule: "nesting-limit",
  message: `This block is nested more than ${MAX_DEPTH} deep, so it is kept as plain text.`,
  suggestion: "Flatten the lists, quotes or directives around it.",
};
