/** Who is asking, and for which request. It travels with every message. */
export type Context = Record<string, unknown>;

/** Turns each argument, result and payload into JSON data and back, at once or by promise. */
export interface Serializer {
  serializeEntity(context: Context, entity: unknown): unknown;
  deserializeEntity(context: Context, entity: unknown): unknown;
}

export async function convertEach(
  values: object,
  convert: (value: unknown) => unknown,
): Promise<Record<string, unknown>> {
  const converted: [string, unknown][] = [];
  for (const [name, value] of Object.entries(values)) converted.push([name, await convert(value)]);
  return Object.fromEntries(converted);
}
