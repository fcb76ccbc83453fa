export * from "./addresses.js";
export * from "./collections.js";
export * from "./date-time.js";
export * from "./numbers.js";
export { object } from "./object.js";
export * from "./text.js";
