import { InvalidZoningInput } from "./errors.js";

export const WWN_LENGTH = 16;

/** The digits of a WWN, without colons. Short ones pass, because published samples have them. */
export function wwnDigits(wwn: unknown): string {
  const digits = typeof wwn === "string" ? wwn.replaceAll(":", "") : "";
  if (/^[\da-f]+$/i.test(digits) && digits.length <= WWN_LENGTH) return digits;
  throw new InvalidZoningInput(
    `${JSON.stringify(wwn)} is not a WWN. Give a string of ${WWN_LENGTH} hexadecimal digits, with or without colons.`,
  );
}

/** A WWN as switches write it: in lower case, with a colon between bytes. */
export function formatWwn(wwn: unknown): string {
  const digits = wwnDigits(wwn).toLowerCase();
  return digits.length === WWN_LENGTH ? digits.replace(/..(?!$)/g, "$&:") : digits;
}
