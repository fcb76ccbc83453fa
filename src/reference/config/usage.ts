import { spellingsOf } from "./flags.js";
import type { Member } from "./group.js";
import { wrap } from "./wrap.js";

function placeholder({ commands, metavar, dest, multi, required }: Member): string {
  if (commands) return `{${Object.keys(commands).join(",")}} ...`;
  const name = `${metavar ?? dest}${multi ? " ..." : ""}`;
  return required ? name : `[${name}]`;
}

export function usageLine(program: string, members: readonly Member[]): string {
  const positionals = members.filter((member) => member.positional).map(placeholder);
  return ["usage:", program, "[options]", ...positionals].join(" ");
}

function heading(member: Member): string {
  if (member.positional) return placeholder(member);
  const spellings = spellingsOf(member).filter(([, flag]) => !flag.former);
  const value = spellings.some(([, flag]) => flag.sets) ? "" : ` ${member.metavar ?? member.dest.toUpperCase()}`;
  return spellings.map(([spelling]) => spelling).join(", ") + value;
}

/** The answer to `--help`. */
export function helpText(program: string, members: readonly Member[]): string {
  const entries = members.flatMap((member) => {
    const choices = member.type.choices?.map(({ value }) => value).join(", ");
    const help = [member.help ?? "", choices ? `One of: ${choices}.` : ""].join(" ").trim();
    return [`  ${heading(member)}`, ...wrap(help.replace(/\s+/g, " "), 79, "      ")];
  });
  return [usageLine(program, members), "", "  -h, --help", "      Show this help.", ...entries].join("\n");
}
