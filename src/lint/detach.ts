/** A copy of plain data. A slice of a string keeps the whole string alive, and a copy's strings are no slices. */
export function detach<T>(data: T): T {
  return Array.isArray(data) && data.length === 0 ? data : JSON.parse(JSON.stringify(data));
}
