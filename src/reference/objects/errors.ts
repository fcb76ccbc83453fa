/** A field cannot hold this value. */
export class ValueError extends Error {
  override name = "ValueError";
}

/** The class has no such field or remotable method. */
export class AttributeError extends Error {
  override name = "AttributeError";
}

export class ReadOnlyFieldError extends Error {
  override name = "ReadOnlyFieldError";
}

/** An unset field has no loader, or an indirection API lacks a call. */
export class NotImplementedError extends Error {
  override name = "NotImplementedError";
}

/** The object is in no state for this action. */
export class ObjectActionError extends Error {
  override name = "ObjectActionError";
}

/** The action needs a context, and the object has none. */
export class OrphanedObjectError extends Error {
  override name = "OrphanedObjectError";
}

/** A primitive is malformed, or is of no registered class; or an object has no form at an older version. */
export class UnsupportedObjectError extends Error {
  override name = "UnsupportedObjectError";
}

/** The class is registered, but at no version that can read this one. */
export class IncompatibleObjectVersion extends Error {
  override name = "IncompatibleObjectVersion";
}

/** An object can be written at an older version, never at a newer one. */
export class InvalidTargetVersion extends Error {
  override name = "InvalidTargetVersion";
}

export class UnregisteredSubobject extends Error {
  override name = "UnregisteredSubobject";
}

export class CappedVersionUnknown extends Error {
  override name = "CappedVersionUnknown";
}

/** The context is neither an administrator's nor that of a user in a project. */
export class NotAuthorized extends Error {
  override name = "NotAuthorized";
}

/** The context sees no stored object with this id. The error is named after the class, as in `VolumeNotFound`. */
export class NotFound extends Error {
  constructor(className: string, id: string) {
    super(`${className} ${id} could not be found.`);
    this.name = `${className}NotFound`;
  }
}
