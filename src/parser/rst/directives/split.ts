import { counted } from "../../counted.js";
import { nearestName, quote } from "../../names.js";
import { FIELD_MARKER } from "../blocks/field-list.js";
import { applyEscapes, markEscapes } from "../text/escapes.js";
import type { Lines } from "../text/lines.js";
import type { Passage } from "../text/passage.js";
import { type DirectiveDefinition, type DirectiveParts, type DirectiveSite, directiveFault } from "./definition.js";

const BLANK_LINE_FIRST = "If this is its body, put a blank line above it.";

/** Divides what follows a directive's "::" into arguments, options and body. Throws a MarkupFault. */
export function splitDirective(block: Lines, definition: DirectiveDefinition, site: DirectiveSite): DirectiveParts {
  const from = block.isBlank(block.from) ? block.from + 1 : block.from;
  const headEnd = definition.arguments || definition.options ? block.nextBlank(from) : from;
  let optionsStart = definition.options ? from : headEnd;
  while (optionsStart < headEnd && !FIELD_MARKER.test(block.text(optionsStart))) optionsStart++;

  const fields = readFields(block.slice(optionsStart, headEnd));
  if (fields.end < headEnd) {
    const at = block.position(fields.end, fields.end + 1);
    throw directiveFault(site, "has a line among its options that is no option", BLANK_LINE_FIRST, at);
  }
  const options = checkOptions(fields.found, definition, site);

  let body = block.slice(headEnd);
  if (!definition.arguments && optionsStart > from) {
    body = optionsStart === headEnd ? block : block.without(optionsStart, headEnd);
  }
  body = body.trim();
  const texts = definition.arguments
    ? splitArguments(block.passage(from, optionsStart), definition.arguments, site)
    : [];
  if (!definition.body && !body.isEmpty) {
    const suggestion = "Indent this text no further than the directive. Options go right below it, with no blank line.";
    throw directiveFault(site, "takes no body", suggestion, body.position(body.from, body.from + 1));
  }
  if (definition.body === "required" && body.isEmpty) {
    throw directiveFault(site, "has no body", "Indent its body further than the two dots, after a blank line.");
  }
  return { arguments: texts, options, body };
}

/** Divides a directive of unknown form: its first line is the argument, and fields right below are options. */
export function splitLoosely(block: Lines): DirectiveParts {
  const { from } = block;
  const fields = readFields(block.slice(from + 1, block.nextBlank(from + 1)));
  const options: DirectiveParts["options"] = new Map(fields.found.map((field) => [field.name, field]));
  const repeats = options.size < fields.found.length;
  return {
    arguments: block.isBlank(from) ? [] : [block.passage(from, from + 1)],
    options: repeats ? new Map() : options,
    body: block.slice(repeats ? from + 1 : fields.end).trim(),
  };
}

function readFields(lines: Lines) {
  const found = [];
  let end = lines.from;
  while (end < lines.to) {
    const marker = FIELD_MARKER.exec(lines.text(end));
    if (!marker) break;
    const block = lines.afterMarker(end, marker[0].length);
    const text = block.trim();
    const name = applyEscapes(markEscapes(marker[1] ?? "")).toLowerCase();
    found.push({ name, value: (text.isEmpty ? block : text).passage(), position: lines.position(end, block.to) });
    end = block.to;
  }
  return { found, end };
}

function checkOptions(
  fields: ReturnType<typeof readFields>["found"],
  { options: types = {} }: DirectiveDefinition,
  site: DirectiveSite,
) {
  const options: DirectiveParts["options"] = new Map();
  for (const field of fields) {
    const { name, value, position } = field;
    if (options.has(name)) throw directiveFault(site, `has the option ${quote(name)} twice`, "Keep one.", position);
    options.set(name, field);
    if (types === "any") continue;
    const type = Object.hasOwn(types, name) ? types[name] : undefined;
    if (!type) {
      const known = Object.keys(types);
      const meant = nearestName(name, known);
      const suggestion = meant
        ? `Did you mean "${meant}"?`
        : `Its options are ${known.join(", ")}. ${BLANK_LINE_FIRST}`;
      throw directiveFault(site, `has no option ${quote(name)}`, suggestion, position);
    }
    if (!type.accepts(value.text)) {
      const problem = value.text ? `cannot take ${quote(value.text)} for "${name}"` : `needs a value for "${name}"`;
      throw directiveFault(
        site,
        problem,
        `That option takes ${type.expects}.`,
        value.text ? value.position() : position,
      );
    }
  }
  return options;
}

function splitArguments(
  text: Passage,
  shape: NonNullable<DirectiveDefinition["arguments"]>,
  site: DirectiveSite,
): Passage[] {
  const { required = 0, optional = 0, spaces = false } = shape;
  const most = required + optional;
  const found: Passage[] = [];
  for (const { 0: word, index } of text.text.matchAll(/\S+/g)) {
    if (found.length === most) {
      const problem = `takes at most ${counted(most, "argument")}, and ${quote(word)} is one too many`;
      throw directiveFault(site, problem, BLANK_LINE_FIRST, text.position(index, index + word.length));
    }
    if (spaces && found.length === most - 1) return [...found, text.slice(index)];
    found.push(text.slice(index, index + word.length));
  }
  if (found.length < required) throw directiveFault(site, "lacks an argument", `Write it behind "${site.name}::".`);
  return found;
}
