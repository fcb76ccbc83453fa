import type { Position } from "unist";
import { nearestInDomain } from "../../names.js";
import type { Fault } from "../../rules.js";
import type { Block } from "../../tree.js";
import { DirectiveCall, type Substituting } from "../directives/definition.js";
import { splitDirective, splitLoosely } from "../directives/split.js";
import type { BlockReader } from "../reader.js";
import { MarkupFault } from "../state.js";
import type { Lines } from "../text/lines.js";

export function readDirective(reader: BlockReader, [marker, name = ""]: RegExpExecArray): boolean {
  const { lines, row } = reader;
  const block = lines.afterMarker(row, marker.length);
  reader.row = block.to;
  for (const node of runDirective(reader, row, name, block)) reader.blocks.push(node);
  return true;
}

/** The nodes of the directive that starts at `row` and ends where the reader is. `block` is what follows its "::". */
export function runDirective(
  reader: BlockReader,
  row: number,
  written: string,
  block: Lines,
  substitution?: Substituting,
): Block[] {
  const { state, lines } = reader;
  const name = written.toLowerCase();
  const site = { name, reader, substitution, position: reader.since(row), head: lines.position(row, row + 1) };
  const definition = state.dialect.directives.get(name);
  if (!definition) {
    reportUnknown(reader, name, site.head);
    const node = new DirectiveCall(site, splitLoosely(block)).node();
    node.unknown = true;
    return [node];
  }
  const { lenient } = state;
  state.lenient ||= definition.opaque === true;
  try {
    return definition.run(new DirectiveCall(site, splitDirective(block, definition, site)));
  } catch (fault) {
    if (!(fault instanceof MarkupFault)) throw fault;
    const { position, message, suggestion } = fault;
    const reported: Fault = { rule: "invalid-directive", message, suggestion };
    if (!definition.opaque) return [reader.rejected(row, position, reported)];
    state.report(position, reported);
    const node = new DirectiveCall(site, splitLoosely(block)).node();
    node.faulty = true;
    return [node];
  } finally {
    state.lenient = lenient;
  }
}

function reportUnknown({ state }: BlockReader, name: string, position: Position): void {
  const meant = nearestInDomain(name, state.dialect.directives.keys());
  state.report(position, {
    rule: "unknown-directive",
    severity: meant ? "warning" : "info",
    message: `The directive "${name}" is not known, so its text is kept as it is.`,
    suggestion: `${meant ? `Did you mean "${meant}"? ` : ""}If an extension provides it, add it to "parser.directives" in the settings.`,
  });
}
