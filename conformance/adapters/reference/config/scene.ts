import {
  Config,
  ConfigError,
  defineGroup,
  type Group,
  option,
  remoteFile,
  type SourceDriver,
  type ToolSettings,
  types,
} from "../../../../src/reference/config/index.js";
import { type NamespaceDeclaration, namespacesOf, splitName } from "./declarations.js";
import type { FileServer } from "./file-server.js";
import type { Folder } from "./folder.js";

const tableSection = defineGroup("table", { entries: option(types.dict(), { default: {} }) });

/** A driver that a program might plug in: its values are the pairs of its own option `entries`. */
const table: SourceDriver = async ({ group, get }) => {
  const { entries } = get(tableSection.named(group));
  return (wantedGroup, wantedName) =>
    Object.entries(entries).flatMap(([fullName, value]) => {
      const [itsGroup, itsName] = splitName(fullName);
      return itsGroup === wantedGroup && itsName === wantedName ? [{ value, detail: group }] : [];
    });
};

/** All that one case has set up. */
export class Scene {
  readonly log: { level: string; message: string }[] = [];
  readonly config = new Config({ log: (level, message) => this.log.push({ level, message }) });
  readonly declared = new Map<string, Group>();
  readonly hookCalls = new Map<string, unknown[]>();
  readonly namespaces: Record<string, NamespaceDeclaration> = {};
  readonly drivers: Record<string, SourceDriver>;

  constructor(
    readonly folder: Folder,
    server: FileServer,
  ) {
    const ownServerOnly = (url: URL): void => {
      if (!server.owns(url)) throw new ConfigError("NotAllowedError", `${url.host} is not the adapter's own server.`);
    };
    this.drivers = { table, remote_file: remoteFile(ownServerOnly) };
  }

  /** The group and the key of an option. One that was never declared is left for the library to refuse. */
  find(fullName: string): [Group, string] {
    const [group, name] = splitName(fullName);
    return [this.declared.get(fullName) ?? defineGroup(group, {}), name];
  }

  get toolSettings(): ToolSettings {
    return { ...this.folder.surroundings, drivers: this.drivers, namespaces: namespacesOf(this.namespaces) };
  }
}
