import { caseWhen, exists, type Filter } from "../updates/index.js";
import { InvalidVolume } from "./errors.js";
import { type AttachStatus, Volume, VolumeAttachment } from "./records.js";

// Each function here writes the volume's row. Called first in a transaction, it makes other writers wait their turn.

const volumes = Volume.table.columns;
const attachments = VolumeAttachment.table.columns;

function hasAttachment(filter: Filter): Filter {
  const live = attachments.deleted.is("=", false);
  return exists(VolumeAttachment.table, attachments.volume_id.is("=", volumes.id), live, filter);
}

/** Changes nothing. */
export async function lockVolume(volume: Volume): Promise<void> {
  await volume.requireUpdate({ values: { status: volumes.status }, expected: {} });
}

/** Takes the volume for a new attachment, or throws `InvalidVolume`. */
export async function reserveVolume(volume: Volume, instance: string | null): Promise<void> {
  const { multiattach } = volume;
  const free = multiattach ? ["available", "downloading", "in-use"] : ["available", "downloading"];
  if (await volume.conditionalUpdate({ values: { status: "reserved" }, expected: { status: free, multiattach } }))
    return;

  // An instance that moves between hosts holds two attachments for a while.
  const alreadyHeld = {
    values: { status: volumes.status },
    expected: { status: ["reserved", "in-use"] },
    filters: [hasAttachment(attachments.instance_uuid.is("=", instance))],
  };
  if (instance && (await volume.conditionalUpdate(alreadyHeld))) return;

  await volume.refresh();
  throw new InvalidVolume(
    `The volume ${volume.id} is ${volume.status}. To be reserved it must be ${free.join(" or ")}.`,
  );
}

/** Follows an attachment that has moved on. */
export async function advanceVolume(volume: Volume, reached: "attaching" | "attached"): Promise<void> {
  const status = reached === "attached" ? "in-use" : reached;
  await volume.requireUpdate({ values: { status, attach_status: reached }, expected: {} });
}

/** Follows the most advanced of the attachments that are left. */
export async function settleVolume(volume: Volume): Promise<void> {
  const some = (status: AttachStatus): Filter => hasAttachment(attachments.attach_status.is("=", status));
  const unfinished = [
    [some("attaching"), "attaching"],
    [some("reserved"), "reserved"],
  ] as const;
  // The upload sets the status when it ends.
  const uploading = [volumes.status.is("=", "uploading"), "uploading"] as const;
  const values = {
    status: caseWhen([[some("attached"), "in-use"], ...unfinished, uploading], "available"),
    attach_status: caseWhen([[some("attached"), "attached"], ...unfinished], "detached"),
  };
  await volume.requireUpdate({ values, expected: {}, reflectChanges: false });
}
