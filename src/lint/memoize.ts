/** A function of a path that works out each answer once. */
export function memoize<T>(compute: (path: string) => T): (path: string) => T {
  const answers = new Map<string, { value: T }>();
  return (path) => {
    const answer = answers.get(path) ?? { value: compute(path) };
    answers.set(path, answer);
    return answer.value;
  };
}
