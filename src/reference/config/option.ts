import { badDeclaration, type ValueType } from "./types/value-type.js";

/** Text with a `$name` in it, which may stand for a value of any type. */
type Template = `${string}$${string}`;

/** What a declaration says besides the type. */
export interface OptionSettings<T = unknown> {
  /** The name on the command line, and with `_` for `-` in files. By default, the option's key in snake case. */
  name?: string;
  /** The name in files and in the environment, where it does not follow from `name`. */
  dest?: string;
  default?: T | Template;
  /** What a sample file shows in place of a default that depends on the machine. */
  sampleDefault?: T | string;
  help?: string;
  /** Loading fails unless the option has a value. */
  required?: boolean;
  /** The value is masked in logs and errors, and so is any value made from it. */
  secret?: boolean;
  /** Comes last in a sample file, with a warning. */
  advanced?: boolean;
  /** May change when the files are reloaded. */
  mutable?: boolean;
  /** Old names, which still work but are reported. Leave out the part that has not changed. */
  formerly?: readonly { name?: string; group?: string }[];
  /** The option is to be removed. */
  deprecated?: { since?: string; reason?: string };
  /** The letter of a short flag. */
  short?: string;
  /** Given on the command line by its place, and required unless it says otherwise. */
  positional?: boolean;
  /** What `--help` calls the value. */
  metavar?: string;
}

declare const valueType: unique symbol;

/** A declaration whose value has the type `T`. */
export interface Option<T = unknown> extends Readonly<OptionSettings> {
  readonly [valueType]?: { value: T };
  readonly type: ValueType<unknown>;
  /** Each time that it is given adds an item. */
  readonly multi?: boolean;
  readonly commands?: Readonly<Record<string, Options>>;
}

/** Declarations, by the keys that the program reads them with. */
export type Options = Readonly<Record<string, Option>>;

export type ValueOf<O> = O extends Option<infer T> ? T : never;

/** The values of a set of declarations. */
export type Values<O extends Options> = { readonly [Key in keyof O]: ValueOf<O[Key]> };

type Required<T> = OptionSettings<T> & ({ required: true } | { positional: true; required?: undefined });
type Defaulted<T> = OptionSettings<T> & { default: NonNullable<T> | Template };

/** Declares an option. Its value may be `undefined` unless it is required or has a default. */
export function option<T>(type: ValueType<T>, settings: Required<NoInfer<T>>): Option<NonNullable<T>>;
export function option<T>(type: ValueType<T>, settings: Defaulted<NoInfer<T>>): Option<T>;
export function option<T>(type: ValueType<T>, settings?: OptionSettings<NoInfer<T>>): Option<T | undefined>;
export function option(type: ValueType<unknown>, settings: OptionSettings = {}): Option {
  if (settings.positional && isFlag({ type })) throw badDeclaration("A boolean option cannot be positional.");
  return { ...settings, required: settings.required ?? settings.positional, type };
}

type Many<T> = readonly NonNullable<T>[];

/** Declares an option that may be given many times. Its value lists them all, in order. */
export function multiOption<T>(
  items: ValueType<T>,
  settings: Required<Many<NoInfer<T>>> | Defaulted<Many<NoInfer<T>>>,
): Option<Many<T>>;
export function multiOption<T>(
  items: ValueType<T>,
  settings?: OptionSettings<Many<NoInfer<T>>>,
): Option<Many<T> | undefined>;
export function multiOption(items: ValueType<unknown>, settings?: OptionSettings): Option {
  return { ...option(items, settings), multi: true };
}

type Chosen<Commands extends Record<string, Options>> = {
  [Name in keyof Commands]: { readonly name: Name } & Values<Commands[Name]>;
}[keyof Commands];

/** Declares sub-commands, each with its own arguments. The value holds the chosen one's `name` and their values. */
export function subcommand<Commands extends Record<string, Options>>(
  commands: Commands,
  settings: Pick<OptionSettings, "name" | "help"> = {},
): Option<Chosen<Commands>> {
  const clash = Object.keys(commands).find((command) => commands[command]?.name);
  if (clash) throw badDeclaration(`The sub-command ${clash} cannot have an argument with the key "name".`);
  const type: ValueType<unknown> = { name: "sub-command", parse: (value) => value, format: JSON.stringify };
  return { ...settings, type, commands, positional: true, required: true };
}

/** Whether the option stands alone on the command line, and has a `--no` form. */
export function isFlag({ type, multi }: Option): boolean {
  return type.name === "boolean value" && !multi;
}
