import { normalizeName, squeeze } from "../../names.js";
import type { Target } from "../../tree.js";
import { withMailto } from "../inline/addresses.js";
import type { BlockReader } from "../reader.js";
import { SIMPLE_NAME } from "../text/characters.js";
import { applyEscapes, joinAddress, markEscapes } from "../text/escapes.js";

/** A second underscore, or a name that may be in backticks, up to the first colon that a space follows. */
const NAME = /^(?:_|(?!_)(`?)(?![ `])(.+?)(?<![\s\0])\1)(?<!(?<!\0):)(?<![\s\0]) ?:(?: +|$)/;
const ALIAS = new RegExp(`^(?:(${SIMPLE_NAME})|\`(?! )(.{1,10000})(?<![\\s\\0])\`)_$`, "u");

export function readTarget(reader: BlockReader, [marker]: RegExpExecArray): boolean {
  const { lines, row } = reader;
  const block = lines.afterMarker(row, marker.length, true);
  const text = markEscapes(block.passage().text.replaceAll("\n", " "));
  const match = NAME.exec(text);
  if (!match) {
    reader.reportRow(row, {
      rule: "malformed-target",
      message: "This starts like a target, but no colon and space end its name, so it is read as a comment.",
      suggestion: 'Write ".. _name:" for a label, or ".. _name: address" for a link.',
    });
    return false;
  }
  reader.row = block.to;
  addTarget(reader, row, match[2], text.slice(match[0].length));
  return true;
}

export function readAnonymousTarget(reader: BlockReader, [marker]: RegExpExecArray): boolean {
  const { lines, row } = reader;
  const block = lines.afterMarker(row, marker.length, true);
  reader.row = block.to;
  addTarget(reader, row, undefined, markEscapes(block.passage().text));
  return true;
}

function addTarget(reader: BlockReader, row: number, name: string | undefined, link: string): void {
  const target: Target = { type: "target", ...destinationOf(link), children: [], position: reader.since(row) };
  if (name === undefined) target.anonymous = true;
  else target.names = [normalizeName(applyEscapes(name))];
  if (name !== undefined && target.refuri) target.refuri = withMailto(target.refuri);
  reader.blocks.push(target);
}

/** What the text behind a target's name points at: another target, an address, or nothing. */
export function destinationOf(marked: string): { refname?: string; refuri?: string } {
  const alias = marked.endsWith("_") ? ALIAS.exec(squeeze(marked)) : null;
  if (alias) return { refname: normalizeName(applyEscapes(alias[1] ?? alias[2] ?? "")) };
  const refuri = joinAddress(marked);
  return refuri ? { refuri } : {};
}
