/** A WWN, policy or vendor from which no zone can be made. */
export class InvalidZoningInput extends Error {
  override readonly name = "InvalidZoningInput";
}

/** A connection could not be added or deleted. The message names the fabric at fault, and `cause` is the fault. */
export class ZoneManagerException extends Error {
  override readonly name = "ZoneManagerException";
}
