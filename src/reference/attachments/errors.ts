/** The volume's status, or its other attachments, do not allow the request. */
export class InvalidVolume extends Error {
  override readonly name = "InvalidVolume";
}

/** An instance, mode, connector or page that cannot be used. */
export class InvalidInput extends Error {
  override readonly name = "InvalidInput";
}

/** The storage driver or the zone manager failed. `cause` is its error. */
export class VolumeBackendAPIException extends Error {
  override readonly name = "VolumeBackendAPIException";
}
