import type { Format } from "./format.js";

/** Each is loaded when it is asked for. */
export const formats = {
  text: async () => (await import("./text.js")).text,
  json: async () => (await import("./json.js")).json,
  sarif: async () => (await import("./sarif.js")).sarif,
  github: async () => (await import("./github.js")).github,
} satisfies Record<string, () => Promise<Format>>;

export type FormatName = keyof typeof formats;
