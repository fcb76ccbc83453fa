/** The words do not make a command. The exit status is 2. */
export class UsageError extends Error {}

/** The command cannot be sent as it is. The exit status is 1. */
export class CommandError extends Error {}
