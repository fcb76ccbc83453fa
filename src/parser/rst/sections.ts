import { quote } from "../names.js";
import type { Fault } from "../rules.js";
import { type Block, type Section, textOf } from "../tree.js";

/** The titles that fitted no level, by the node that stands in for each. An included file may make them fit. */
const misfits = new WeakMap<Block, Section>();

/** Moves into each section what follows it. A style's level is fixed by where it first appears. */
export function nestSections(blocks: readonly Block[], report: (title: Section, fault: Fault) => void): Block[] {
  const top: Block[] = [];
  const styles: string[] = [];
  const open: Section[] = [];
  for (const block of blocks) {
    if (block.type !== "section") {
      append(block, open, top);
      continue;
    }
    const known = styles.indexOf(block.adornment);
    const level = known < 0 ? styles.length : known;
    if (level > open.length) {
      report(block, levelFault(block, level, styles.slice(0, open.length + 1)));
      const standIn: Block = {
        type: "system_message",
        rule: "title-level",
        value: textOf(block),
        position: block.position,
      };
      if (block.file) standIn.file = block.file;
      misfits.set(standIn, block);
      append(standIn, open, top);
      continue;
    }
    styles[level] = block.adornment;
    open.length = level;
    append(block, open, top);
    open.push(block);
  }
  return top;
}

/** Undoes `nestSections`. */
export function flattenSections(blocks: readonly Block[], flat: Block[] = []): Block[] {
  for (const block of blocks) {
    flat.push(misfits.get(block) ?? block);
    if (block.type === "section") flattenSections(block.children.splice(1), flat);
  }
  return flat;
}

function append(block: Block, open: readonly Section[], top: Block[]): void {
  (open[open.length - 1]?.children ?? top).push(block);
  for (const section of open) if (section.file === block.file) section.position.end = block.position.end;
}

function levelFault(section: Section, level: number, allowed: readonly string[]): Fault {
  const describe = (style: string) => `"${style.charAt(0)}"${style.length > 1 ? " with an overline" : ""}`;
  return {
    rule: "title-level",
    message: `The title ${quote(textOf(section))} skips a level: its style, ${describe(section.adornment)}, is that of level ${level + 1}.`,
    suggestion: `Use a style that can stand here: ${allowed.map(describe).join(", ")}.`,
  };
}
