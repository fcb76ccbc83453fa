import type { Attachment } from "../attachment.js";
import type { Connector } from "../driver.js";
import { type AttachMode, type AttachStatus, Volume } from "../records.js";
import type { AttachmentService } from "../service.js";
import { CommandError } from "./errors.js";
import { boxedTable, propertyTable } from "./tables.js";

export type Flags = Readonly<Record<string, string | undefined>>;

export interface Command {
  /** The minor API version that brought it. */
  since: number;
  /** Its arguments, for the usage line. */
  usage: string;
  /** The fewest and the most arguments. */
  arity: readonly [number, number];
  /** Each takes a value. The number is the minor API version that brought it. */
  flags: Readonly<Record<string, number>>;
  /** Returns what to print. */
  run(service: AttachmentService, args: readonly string[], flags: Flags): Promise<string>;
}

const CONNECTOR_FLAGS = { initiator: 27, ip: 27, host: 27, platform: 27, ostype: 27, multipath: 27, mountpoint: 27 };
const ANY_NUMBER = [1, Number.POSITIVE_INFINITY] as const;

export const commands: Readonly<Record<string, Command>> = {
  "attachment-create": {
    since: 27,
    usage: "VOLUME [INSTANCE]",
    arity: [1, 2],
    flags: { connect: 27, ...CONNECTOR_FLAGS, mode: 54 },
    async run(service, [volume = "", instance], flags) {
      const connector = readBoolean("connect", flags) ? connectorOf(flags) : undefined;
      // The service checks the mode.
      const mode = flags.mode === "null" ? undefined : (flags.mode as AttachMode | undefined);
      return details(await service.create({ volumeId: await findVolume(service, volume), instance, connector, mode }));
    },
  },
  "attachment-update": {
    since: 27,
    usage: "ATTACHMENT",
    arity: [1, 1],
    flags: CONNECTOR_FLAGS,
    run: async (service, [id = ""], flags) => details(await service.update(id, connectorOf(flags))),
  },
  "attachment-complete": {
    since: 44,
    usage: "ATTACHMENT...",
    arity: ANY_NUMBER,
    flags: {},
    async run(service, ids) {
      for (const id of ids) await service.complete(id);
      return "";
    },
  },
  "attachment-show": {
    since: 27,
    usage: "ATTACHMENT",
    arity: [1, 1],
    flags: {},
    run: async (service, [id = ""]) => details(await service.show(id)),
  },
  "attachment-list": {
    since: 27,
    usage: "",
    arity: [0, 0],
    flags: { "volume-id": 27, status: 27, limit: 27, marker: 27 },
    async run(service, _, { "volume-id": volumeId, limit, marker, ...flags }) {
      // A status that does not exist matches nothing.
      const status = flags.status as AttachStatus | undefined;
      const found = await service.list({ volumeId, status, marker, limit: limit ? Number(limit) : undefined });
      const rows = found.map(({ id, volumeId, status, instance }) => [id, volumeId, status, instance ?? "-"]);
      return boxedTable(["ID", "Volume ID", "Status", "Server ID"], rows);
    },
  },
  "attachment-delete": {
    since: 27,
    usage: "ATTACHMENT...",
    arity: ANY_NUMBER,
    flags: {},
    async run(service, ids) {
      for (const id of ids) await service.delete(id);
      return "";
    },
  },
};

function readBoolean(flag: string, flags: Flags): boolean {
  const text = (flags[flag] ?? "false").trim();
  if (/^(?:1|t|true|on|y|yes)$/i.test(text)) return true;
  if (/^(?:0|f|false|off|n|no)$/i.test(text)) return false;
  throw new CommandError(`--${flag} takes True or False, not "${text}".`);
}

function connectorOf(flags: Flags): Connector {
  const { initiator = null, ip = null, host = null, mountpoint = null, platform = "x86_64", ostype = "linux2" } = flags;
  return { initiator, ip, host, mountpoint, platform, os_type: ostype, multipath: readBoolean("multipath", flags) };
}

async function findVolume({ context }: AttachmentService, idOrName: string): Promise<string> {
  if (await Volume.exists(context, idOrName)) return idOrName;
  const [volume, another] = await Volume.getAll(context, { expected: { display_name: idOrName } });
  if (!volume) throw new CommandError(`No volume has the name or id "${idOrName}".`);
  if (another) throw new CommandError(`More than one volume is named "${idOrName}". Give its id.`);
  return volume.id;
}

function details({ id, volumeId, instance, status, mode, attachedAt, connectionInfo }: Attachment): string {
  const summary = propertyTable({
    id,
    volume_id: volumeId,
    instance,
    status,
    attach_mode: mode,
    attached_at: attachedAt?.toISOString().replace("Z", "000") ?? "",
    detached_at: "",
  });
  return connectionInfo ? summary + propertyTable(connectionInfo) : summary;
}
