import type { Finding } from "../finding.js";

export interface FormatOptions {
  colour: boolean;
}

/** Gives the output piece by piece, so that it need not be held as one string. */
export type Format = (findings: readonly Finding[], options: FormatOptions) => Iterable<string>;

/** A finding's message and suggestion, as one text. */
export function fullMessage({ message, suggestion }: Finding): string {
  return suggestion ? `${message} ${suggestion}` : message;
}
