export { type Differences, VersionChecker } from "./checker.js";
export { createConductor } from "./conductor.js";
// The types that inferred classes are made of are exported so that a project's declaration files can name them.
export {
  defineObject,
  type Methods,
  type None,
  type ObjectClass,
  type ObjectWith,
  type Properties,
  type ValuesOf,
} from "./define.js";
export type { AnyClass, ClassCall, Definition } from "./definition.js";
export * from "./errors.js";
export { defineField, type Field, type FieldOf, type FieldOptions, type FieldType } from "./field.js";
export * as fields from "./fields/index.js";
export { VersionHistory } from "./history.js";
export type { Indirection } from "./indirection.js";
export { defineObjectList, ObjectList } from "./list.js";
export { type Context, VersionedObject } from "./object.js";
export { definePersistentObject, type PersistentClass } from "./persistent/define.js";
export { type ObjectUpdate, PersistentObject, type RowOf } from "./persistent/object.js";
export type { StoreContext } from "./persistent/store.js";
export type { Primitive } from "./primitive.js";
export { ObjectRegistry } from "./registry.js";
export { ObjectSerializer } from "./serializer.js";
export type { Manifest } from "./version.js";
