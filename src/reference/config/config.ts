import { dirname } from "node:path";
import { type Change, compare, describeEntry } from "./changes.js";
import { type Program, usageError } from "./command-line.js";
import { convertSetting, labelOf } from "./conversion.js";
import { ConfigError } from "./errors.js";
import { findIn, standardFolders } from "./files.js";
import { type Group, memberOf, membersOf } from "./group.js";
import { type InputSettings, type Inputs, programOf, readInputs } from "./inputs.js";
import type { Location } from "./location.js";
import type { Options, ValueOf, Values } from "./option.js";
import { assignmentsTo, type Source } from "./precedence.js";
import { type Entry, Registry } from "./registry.js";
import { remoteFile } from "./remote-file.js";
import { Resolver } from "./resolver.js";
import { openSources, type SourceDriver, sourceList } from "./sources.js";

export interface LoadSettings extends InputSettings {
  /** Drivers of pluggable sources, by name, besides `remote_file`. */
  drivers?: Readonly<Record<string, SourceDriver>>;
}

/** Takes what the operator should know of: old names, reloads and sources that failed. */
export type Log = (level: "info" | "warning" | "error", message: string) => void;

interface State {
  resolver: Resolver;
  loaded?: { settings: LoadSettings; program: Program; inputs: Inputs };
}

/** A program's options and their values. Until it is loaded, each option has its default. */
export class Config {
  readonly #registry = new Registry();
  readonly #registered = new WeakSet<Group>();
  readonly #hooks = new Set<(changes: readonly Change[]) => void>();
  readonly #warned = new Set<string>();
  readonly #log: Log;
  #state: State;

  constructor({ log = () => {} }: { log?: Log } = {}) {
    this.#log = log;
    this.#state = { resolver: new Resolver(this.#registry, { assignments: [], env: {}, sources: [] }, this.#warn) };
    this.register(sourceList);
  }

  readonly #warn = (message: string): void => {
    if (!this.#warned.has(message)) this.#log("warning", message);
    this.#warned.add(message);
  };

  /** Makes options known, before or after loading. Those for the command line must come before. */
  register(group: Group, { commandLine = false } = {}): this {
    if (commandLine && this.#state.loaded) {
      throw new ConfigError("ArgsAlreadyParsedError", `Register the flags of [${group.name}] before loading.`);
    }
    if (this.#registered.has(group) && !commandLine) return this;
    const members = membersOf(group);
    if (this.#registry.add(group.name, members)) this.#state.resolver.forget();
    if (commandLine) for (const { dest } of members) this.#registry.get(group.name, dest).commandLine = true;
    this.#registered.add(group);
    return this;
  }

  /** Reads the command line, the files and the sources, in place of any read before. A failure changes nothing. */
  async load(settings: LoadSettings = {}): Promise<void> {
    const flagged = this.#registry.entries().filter((entry) => entry.commandLine);
    const members = flagged.map((entry) => entry.member);
    const program = programOf(settings, members);
    const inputs = readInputs(settings, program, this.#warn);
    const sources: Source[] = [];
    const resolver = new Resolver(this.#registry, { ...inputs, sources }, this.#warn);
    const previous = this.#state;
    this.#state = { resolver, loaded: { settings, program, inputs } };
    try {
      const drivers = { remote_file: remoteFile(), ...settings.drivers };
      const context = { get: this.get.bind(this), surroundings: settings };
      for await (const source of openSources(drivers, context, (message) => this.#log("error", message))) {
        sources.push(source);
        resolver.forget();
      }
      for (const entry of flagged) checkArgument(resolver, entry, program);
      checkRequired(resolver);
    } catch (error) {
      this.#state = previous;
      previous.resolver.forget();
      throw error;
    }
  }

  /** The values of a group, which is registered if it was not. Each is looked up when it is read. */
  get<O extends Options>(group: Group<O>): Values<O> {
    const values = {};
    this.register(group);
    for (const key of Object.keys(group.options)) {
      const entry = this.#entry(group, key);
      Object.defineProperty(values, key, { enumerable: true, get: () => currentValue(this.#state.resolver, entry) });
    }
    return values as Values<O>;
  }

  /** A registered option's value, by the names that a file uses. An old name works too. */
  lookUp(group: string, name: string): unknown {
    return currentValue(this.#state.resolver, this.#registry.get(group, name));
  }

  /** Where an option's value came from, if it has one. */
  locationOf<O extends Options>(group: Group<O>, key: keyof O & string): Location | undefined {
    return this.#state.resolver.resolve(this.#entry(group, key)).location;
  }

  /** Replaces the declared default. Whatever the operator gives still wins. */
  setDefault<O extends Options, K extends keyof O & string>(group: Group<O>, key: K, value: ValueOf<O[K]>): void {
    this.#set(this.#entry(group, key), "default", { value });
  }

  /** Forces a value, over every source. */
  setOverride<O extends Options, K extends keyof O & string>(group: Group<O>, key: K, value: ValueOf<O[K]>): void {
    this.#set(this.#entry(group, key), "override", { value });
  }

  /** Undoes `setDefault`. */
  clearDefault<O extends Options>(group: Group<O>, key: keyof O & string): void {
    this.#set(this.#entry(group, key), "default");
  }

  /** Undoes `setOverride`. */
  clearOverride<O extends Options>(group: Group<O>, key: keyof O & string): void {
    this.#set(this.#entry(group, key), "override");
  }

  /** Calls `hook` after each reload, even one that changes nothing. Returns a function that removes it. */
  onReload(hook: (changes: readonly Change[]) => void): () => void {
    this.#hooks.add(hook);
    return () => void this.#hooks.delete(hook);
  }

  /** Reads the files again. Only mutable options change, and a failure changes nothing. */
  reload(): Change[] {
    const { settings, program } = this.#loaded();
    const older = this.#state.resolver;
    const inputs = readInputs(settings, program, this.#warn);
    const layers = { ...older.layers, assignments: inputs.assignments };
    const resolver = new Resolver(this.#registry, layers, this.#warn, older.original ?? older);
    checkRequired(resolver);
    const { changes, applied, ignored } = compare(older, resolver);
    this.#state = { resolver, loaded: { settings, program, inputs } };
    for (const message of ignored) this.#log("warning", message);
    for (const message of applied) this.#log("info", message);
    for (const hook of [...this.#hooks]) hook(changes);
    return changes;
  }

  /** The files and folders that were named or found, as absolute paths. */
  get paths(): { files: readonly string[]; dirs: readonly string[] } {
    const { files, dirs } = this.#loaded().inputs;
    return { files, dirs };
  }

  /** The sections of the files that were read, registered or not, sorted. */
  sections(): string[] {
    return [...new Set(this.#state.loaded?.inputs.sections)].sort();
  }

  /** Finds a file such as `policy.yaml` beside the files that were read, or else in the standard folders. */
  findFile(name: string): string | undefined {
    const { settings, inputs } = this.#loaded();
    const beside = inputs.files.map((file) => dirname(file)).reverse();
    return findIn([...inputs.dirs, ...beside, ...standardFolders(settings.project, settings)], name, settings);
  }

  /** A line for each option, for a log, with secrets masked. */
  describe(): string[] {
    const lines = this.#registry.entries().map((entry) => describeEntry(this.#state.resolver, entry));
    return lines.sort();
  }

  #loaded(): NonNullable<State["loaded"]> {
    if (!this.#state.loaded) throw new ConfigError("NotInitializedError", "Load the configuration first.");
    return this.#state.loaded;
  }

  #entry(group: Group, key: string): Entry {
    const option = Object.hasOwn(group.options, key) && group.options[key];
    if (option) this.register(group);
    return this.#registry.get(group.name, option ? memberOf(group.name, key, option).dest : key);
  }

  #set(entry: Entry, layer: "default" | "override", setting?: { value: unknown }): void {
    entry[layer] = setting && { value: convertSetting(entry.member, setting.value) };
    this.#state.resolver.forget();
  }
}

function currentValue(resolver: Resolver, entry: Entry): unknown {
  const { value } = resolver.resolve(entry);
  if (value !== undefined || !entry.member.required) return value;
  throw new ConfigError("RequiredOptError", `${labelOf(entry.member)} is required, but has no value.`);
}

function checkRequired(resolver: Resolver): void {
  for (const entry of resolver.registry.entries()) if (entry.member.required) currentValue(resolver, entry);
}

/** A bad value on the command line is a mistake in usage, and is reported at once. */
function checkArgument(resolver: Resolver, entry: Entry, program: Program): void {
  const given = assignmentsTo(entry.member, resolver.layers.assignments);
  if (!given.some(({ location }) => location.kind === "command_line")) return;
  try {
    resolver.resolve(entry);
  } catch (error) {
    throw error instanceof ConfigError && error.name === "ConfigSourceValueError"
      ? usageError(program, error.message)
      : error;
  }
}
