import type { Dialect as KyselyDialect } from "kysely";
import type { ColumnType } from "../column-types.js";

/** All that differs between the databases. */
export interface Dialect {
  connect(url: string): Promise<KyselyDialect>;
  /** Text compares byte by byte and times keep their fraction, whatever the server's defaults. */
  columnTypes: Record<ColumnType, string>;
  /** Casts for the parameters whose type the database cannot tell, or which the driver binds as floats. */
  parameterTypes: Partial<Record<ColumnType, string>>;
  /** The driver's error codes. */
  deadlockCodes: readonly string[];
  duplicateCodes: readonly string[];
  /** How to make, reach and drop an empty schema or database on the server at this URL. */
  temporary(url: string, name: string): { url: string; create?: string; drop?: string };
}
