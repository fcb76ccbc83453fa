// A browser may forbid storage. A choice then lasts only as long as the page.

export function recall(name: string): string | null {
  try {
    return localStorage.getItem(`specproof-${name}`);
  } catch {
    return null;
  }
}

export function remember(name: string, value: string): void {
  try {
    localStorage.setItem(`specproof-${name}`, value);
  } catch {}
}
