/** One value, or a range of values of which any will do. */
type Range<T> = T | readonly T[] | ReadonlySet<T>;

/** What a column must hold. `null` is a value like any other. */
export type Condition<T> = Range<T> | Not<T>;

export class Not<T> {
  constructor(
    readonly excluded: Range<T>,
    readonly autoNone: boolean,
  ) {}
}

/** Anything but this value or range. NULL differs from every other value, unless `autoNone` is false. */
export function not<const T>(excluded: Range<T>, { autoNone = true } = {}): Not<T> {
  return new Not(excluded, autoNone);
}

/** Every form of condition comes to a list of values to be in or out of, and a verdict on NULL. */
export function normalize(condition: unknown): { negated: boolean; values: unknown[]; matchesNull: boolean } {
  const negated = condition instanceof Not;
  const range: unknown = negated ? condition.excluded : condition;
  const listed: unknown[] = Array.isArray(range) || range instanceof Set ? [...range] : [range];
  const values = listed.filter((value) => value !== null);
  const listsNull = values.length < listed.length;
  // Even in SQL, NULL is outside the empty range.
  const matchesNull = negated ? !listsNull && (condition.autoNone || values.length === 0) : listsNull;
  return { negated, values, matchesNull };
}
