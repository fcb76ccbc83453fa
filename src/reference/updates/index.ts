export type { ColumnType } from "./column-types.js";
export { type Condition, type Not, not } from "./condition.js";
export { type Database, type DatabaseOptions, openDatabase } from "./database.js";
export { ConditionsNotMet, DataError, DeadlockError, DuplicateError, ProgrammingError } from "./errors.js";
export { type Case, caseWhen, type Expression, type Operand } from "./expression.js";
export { allOf, anyOf, type Comparison, exists, type Filter } from "./filter.js";
export type { DeletedMode, Expected, Query, Selection, Update, Values } from "./request.js";
export { type AnyTable, type Columns, columnOf, defineTable, type Row, type Table } from "./table.js";
