/** The request is wrong whatever the database holds: an unknown column, say, or columns of two tables. */
export class ProgrammingError extends Error {
  override name = "ProgrammingError";
}

/** A value does not fit its column. The databases would each treat it in their own way, so none of them sees it. */
export class DataError extends Error {
  override name = "DataError";
}

/** Another row has this `id`. */
export class DuplicateError extends Error {
  override name = "DuplicateError";
}

/** The database gave the statement up so that another could go on. */
export class DeadlockError extends Error {
  override name = "DeadlockError";
}

/** A required update matched no row. The message states every condition, since nobody knows which one failed. */
export class ConditionsNotMet extends Error {
  override name = "ConditionsNotMet";

  constructor(
    table: string,
    readonly conditions: readonly string[],
  ) {
    super(`Cannot update ${table}: ${conditions.join(", and ") || "there is no row"}.`);
  }
}
