import { convert } from "./conversion.js";
import { CommandLineExit } from "./errors.js";
import { type Flag, flagsOf } from "./flags.js";
import { DEFAULT, type Member, memberOf } from "./group.js";
import { helpText, usageLine } from "./usage.js";

/** A value from the command line. */
export interface Argument {
  member: Member;
  value: unknown;
  /** Its place among the words, since a later word overrides an earlier one. */
  index: number;
  /** The old flag that gave it, if one did. */
  formerFlag?: string;
}

export interface Program {
  name: string;
  version?: string;
  members: readonly Member[];
}

export function usageError({ name, members }: Program, problem: string): CommandLineExit {
  return new CommandLineExit(2, `${usageLine(name, members)}\n${name}: error: ${problem}`);
}

/** The flags of one program, with the two that every program answers. */
class FlagReader {
  readonly #flags: Map<string, Flag | (() => string)>;

  constructor(readonly program: Program) {
    const { name, version, members } = program;
    const help = (): string => helpText(name, members);
    this.#flags = new Map();
    this.#flags.set("-h", help).set("--help", help);
    if (version !== undefined) this.#flags.set("--version", () => version);
    for (const [spelling, flag] of flagsOf(members)) this.#flags.set(spelling, flag);
  }

  /** A negative number, a lone hyphen and text with a space before any `=` are values, short flags aside. */
  isFlag(word: string): boolean {
    return this.#flags.has(word.slice(0, 2)) || (/^-[^ =]+(=|$)/.test(word) && !/^-\d*\.?\d+$/.test(word));
  }

  /** A long flag may be cut short, as long as only one starts that way. */
  #find(given: string): [string, Flag] {
    const starts = (spelling: string): boolean => given.startsWith("--") && spelling.startsWith(given);
    const spellings = this.#flags.has(given) ? [given] : [...this.#flags.keys()].filter(starts);
    if (spellings.length > 1) throw usageError(this.program, `${given} could be ${spellings.join(" or ")}`);
    const [spelling = given] = spellings;
    const flag = this.#flags.get(spelling);
    if (!flag) throw usageError(this.program, `unknown option ${given}`);
    if (typeof flag === "function") throw new CommandLineExit(0, flag());
    return [spelling, flag];
  }

  /** Reads one word, such as `--port=80`, `-p80` or `-vd`. `next` takes the word after it. */
  read(word: string, index: number, next: () => string | undefined): Argument[] {
    const long = word.startsWith("--");
    const given = long ? word.replace(/=.*/s, "") : word.slice(0, 2);
    const rest = word.slice(given.length);
    const [spelling, { member, sets, former }] = this.#find(given);
    const argument = { member, index, formerFlag: former ? spelling : undefined };
    if (sets !== undefined) {
      if (rest.startsWith("=")) throw usageError(this.program, `${spelling} takes no value`);
      return [{ ...argument, value: sets }, ...(rest ? this.read(`-${rest}`, index, next) : [])];
    }
    const value = rest ? rest.replace(/^=/, "") : next();
    if (value === undefined || (!rest && this.isFlag(value))) {
      throw usageError(this.program, `${spelling} needs a value`);
    }
    return [{ ...argument, value }];
  }
}

/** Each positional option takes what it can, from the left, but leaves a word for each required one after it. */
function placeWords(program: Program, words: { value: string; index: number }[]): Argument[] {
  const members = program.members.filter((member) => member.positional && !member.commands);
  const needsWord = (member: Member): boolean => Boolean(member.required && !member.multi);
  const placed = members.flatMap((member, position) => {
    const spare = Math.max(0, words.length - members.slice(position + 1).filter(needsWord).length);
    const taken = words.splice(0, needsWord(member) ? 1 : member.multi ? spare : Math.min(spare, 1));
    if (needsWord(member) && taken.length === 0) throw usageError(program, `${member.name} is required`);
    return taken.map((word) => ({ member, ...word }));
  });
  if (words[0]) throw usageError(program, `argument ${words[0].index + 1} is one too many`);
  return placed;
}

function readSubcommand(parent: Program, { commands = {} }: Member, [name, ...args]: readonly string[]): object {
  const options = name !== undefined && Object.hasOwn(commands, name) ? commands[name] : undefined;
  if (!options) throw usageError(parent, `the command must be one of ${Object.keys(commands).join(", ")}`);
  const members = Object.entries(options).map(([key, option]) => [key, memberOf(DEFAULT, key, option)] as const);
  const program = { name: `${parent.name} ${name}`, members: members.map(([, member]) => member) };
  const found = parseCommandLine(program, args);
  const values = members.map(([key, member]) => {
    const given = found.filter((argument) => argument.member === member).map(({ value }) => value);
    const value = (member.multi && given.length > 0 ? given : given.at(-1)) ?? member.default;
    const refuse = (problem: string): Error => usageError(program, `${member.name}: ${problem}`);
    const converted = value === undefined ? undefined : convert(member, value, refuse);
    if (converted === undefined && member.required) throw refuse("it is required");
    return [key, converted];
  });
  return { name, ...Object.fromEntries(values) };
}

/** Reads the words after the program's name as Python's argparse does, and lists their values in order. */
export function parseCommandLine(program: Program, args: readonly string[]): Argument[] {
  const flags = new FlagReader(program);
  const positionals = program.members.filter((member) => member.positional);
  const commandPlace = positionals.findIndex((member) => member.commands);
  const found: Argument[] = [];
  const words: { value: string; index: number }[] = [];
  let flagsEnded = false;
  let index = 0;
  for (; index < args.length; index++) {
    const value = args[index] ?? "";
    if (!flagsEnded && value === "--") flagsEnded = true;
    else if (!flagsEnded && flags.isFlag(value)) found.push(...flags.read(value, index, () => args[++index]));
    else if (words.length === commandPlace) break;
    else words.push({ value, index });
  }
  found.push(...placeWords(program, words));
  const command = positionals[commandPlace];
  if (command) found.push({ member: command, index, value: readSubcommand(program, command, args.slice(index)) });
  return found.sort((a, b) => a.index - b.index);
}
