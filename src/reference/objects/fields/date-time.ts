import { defineField, refuse } from "../field.js";

const ISO_8601 =
  /^(\d{4})-?(\d\d)-?(\d\d)(?:[T ](\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)?(?:Z|([+-]\d\d):?(\d\d)?)?)?$/;

function parse(text: string): Date | undefined {
  const match = ISO_8601.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour = "00", minute = "00", second = "00", fraction = "0"] = match;
  const [offsetHours = "+00", offsetMinutes = "00"] = match.slice(8);
  const local = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  // Date would take 30 February for a day in March.
  if (!new Date(`${local}Z`).toJSON()?.startsWith(local)) return undefined;
  return new Date(`${local}.${fraction.padEnd(3, "0").slice(0, 3)}${offsetHours}:${offsetMinutes}`);
}

/** An instant. A string with no offset is in UTC. The wire form has whole seconds. */
export const dateTime = defineField<Date>({
  name: "DateTime",
  coerce(value, place) {
    const date = typeof value === "string" ? parse(value) : value;
    const valid = date instanceof Date && date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999;
    return valid ? new Date(date) : refuse(value, place, "a Date or an ISO 8601 time");
  },
  toPrimitive: (date) => `${date.toISOString().slice(0, 19)}Z`,
  pythonText: (date) => date.toISOString().replace("T", " ").replace("Z", "000+00:00").replace(".000000", ""),
  column: "datetime",
});
