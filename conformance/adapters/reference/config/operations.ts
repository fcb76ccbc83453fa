import type { Change } from "../../../../src/reference/config/index.js";
import { type Declarations, groupOf, type NamespaceDeclaration, splitName } from "./declarations.js";
import type { Content } from "./folder.js";
import type { Scene } from "./scene.js";

type Files = Record<string, Content>;

interface Load {
  text?: Content;
  files?: Files;
  args?: string[];
  env?: Record<string, string>;
  project?: string;
  program?: string;
  version?: string;
  default_files?: string[];
  default_dirs?: string[];
}

interface Named {
  option: string;
}

interface Setting extends Named {
  value: unknown;
}

function byName(changes: readonly Change[]): object {
  return Object.fromEntries(
    changes.map(({ group, name, before, after }) => [group === "DEFAULT" ? name : `${group}.${name}`, [before, after]]),
  );
}

/** The operations that need only the case's scene, less the prefix `config.`. */
export const operations: Record<string, (scene: Scene, params: never) => unknown> = {
  declare({ config, declared }, { options }: { options: Declarations }) {
    for (const [name, declaration] of Object.entries(options)) {
      const group = groupOf(name, declaration);
      config.register(group, { commandLine: declaration.cli });
      declared.set(name, group);
    }
  },
  write: ({ folder }, { files }: { files: Files }) => folder.write(files),
  load({ config, folder, drivers }, { text, files = {}, default_files, default_dirs, ...rest }: Load) {
    const { args, env, project, program = "app", version } = rest;
    folder.write(text === undefined ? files : { ...files, "app.conf": text });
    const defaults = { defaultFiles: text === undefined ? default_files : ["app.conf"], defaultDirs: default_dirs };
    return config.load({ args, env, project, program, version, drivers, ...defaults, ...folder.surroundings });
  },
  get: ({ config }, { option }: Named) => config.lookUp(...splitName(option)),
  values: ({ config, declared }) =>
    Object.fromEntries([...declared].map(([name, group]) => [name, Object.values(config.get(group))[0]])),
  location(scene, { option }: Named) {
    const location = scene.config.locationOf(...scene.find(option));
    return location && { kind: location.kind, detail: location.detail };
  },
  set_default: (scene, { option, value }: Setting) =>
    scene.config.setDefault(...scene.find(option), value ?? undefined),
  set_override: (scene, { option, value }: Setting) =>
    scene.config.setOverride(...scene.find(option), value ?? undefined),
  clear_default: (scene, { option }: Named) => scene.config.clearDefault(...scene.find(option)),
  clear_override: (scene, { option }: Named) => scene.config.clearOverride(...scene.find(option)),
  reload: ({ config }) => byName(config.reload()),
  add_hook({ config, hookCalls }, { name }: { name: string }) {
    const calls: unknown[] = [];
    hookCalls.set(name, calls);
    config.onReload((changes) => calls.push(byName(changes)));
  },
  hook_calls: ({ hookCalls }) => Object.fromEntries(hookCalls),
  log: ({ log }, { level }: { level: string }) => log.flatMap((entry) => (entry.level === level ? entry.message : [])),
  describe: ({ config }) => config.describe().join("\n"),
  sections: ({ config }) => config.sections(),
  find_file: ({ config }, { name }: { name: string }) => config.findFile(name),
  offer: (scene, { namespaces }: { namespaces: Record<string, NamespaceDeclaration> }) =>
    void Object.assign(scene.namespaces, namespaces),
  async read({ folder }, { file, format }: { file: string; format?: "json" | "yaml" }) {
    const text = folder.read(file);
    if (format === "yaml") return (await import("yaml")).parse(text, { version: "1.1" });
    return format === "json" ? JSON.parse(text) : text;
  },
};
