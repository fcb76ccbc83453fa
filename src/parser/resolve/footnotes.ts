import type { CitationReference, Footnote, FootnoteReference, Node } from "../tree.js";
import type { Anchors } from "./anchors.js";
import type { NameTable } from "./name-table.js";
import type { Resolution } from "./resolution.js";
import type { Survey } from "./survey.js";
import { link, type Targets } from "./targets.js";

const SYMBOLS = "*†‡§¶#♠♥♦♣";

/** Gives each automatic footnote the next free number or the next symbol. The numbers become names. */
export function labelFootnotes(survey: Survey, names: NameTable): void {
  let number = 0;
  let symbols = 0;
  for (const footnote of survey.footnotes) {
    if (!footnote.auto) continue;
    let value: string;
    if (footnote.auto === "*") {
      // The symbols double, then triple. Far beyond any real use, a number keeps the labels short.
      const round = Math.floor(symbols / SYMBOLS.length) + 1;
      const symbol = SYMBOLS.charAt(symbols++ % SYMBOLS.length);
      value = round > 9 ? symbol + round : symbol.repeat(round);
    } else {
      do value = String(++number);
      while (names.has(value));
      if (!footnote.names) names.add(value, footnote, true);
    }
    const { start } = footnote.position;
    const place = { position: { start, end: start }, ...(footnote.file && { file: footnote.file }) };
    footnote.children.unshift({ type: "label", children: [{ type: "text", value, ...place }], ...place });
  }
}

/** Links references to footnotes and citations, and those back to them. */
export function linkNotes(
  survey: Survey,
  names: NameTable,
  targets: Targets,
  anchors: Anchors,
  resolution: Resolution,
): void {
  const unnamed = (auto: string) => survey.footnotes.filter((footnote) => footnote.auto === auto && !footnote.names);
  const queues = { "#": unnamed("#").reverse(), "*": unnamed("*").reverse() };
  const mayHide = () => resolution.incomplete || survey.unread.some((text) => /\.\. \[[#*]\]/.test(text));
  let certain: boolean | undefined;
  for (const footnote of survey.footnotes) targets.endOf(footnote);

  const strays: FootnoteReference[] = [];
  for (const reference of survey.noteReferences) {
    const auto = reference.type === "footnote_reference" ? reference.auto : undefined;
    let note: Node | undefined;
    if (reference.refname === undefined) {
      note = auto && queues[auto].pop();
      if (!note) {
        const message = `There are more references [${auto}]_ than footnotes for them, and this one has none.`;
        certain ??= !mayHide();
        resolution.report(
          reference,
          { rule: "footnote-mismatch", message, suggestion: `Add ".. [${auto}] text".` },
          certain,
        );
      }
    } else if (reference.type === "footnote_reference" && auto && !isAutomatic(names.get(reference.refname)))
      strays.push(reference);
    else note = names.require(reference.refname, reference);
    if (note) connect(reference, note, targets, anchors);
  }

  // docutils silently gives a reference with an unknown label a footnote that has none, if one is left.
  const spare = strays.length <= queues["#"].length;
  for (const reference of strays) {
    const name = reference.refname ?? "";
    if (spare) resolution.uncertain.add(reference);
    if (!names.require(name, reference)) continue;
    const message = `[#${name}]_ needs an automatically numbered footnote, and "${name}" names something else.`;
    resolution.report(reference, {
      rule: "footnote-mismatch",
      message,
      suggestion: `Write the footnote as ".. [#${name}] text".`,
    });
  }
}

function isAutomatic(node: Node | undefined): node is Footnote {
  return node?.type === "footnote" && node.auto === "#" && node.names !== undefined;
}

function connect(
  reference: FootnoteReference | CitationReference,
  note: Node,
  targets: Targets,
  anchors: Anchors,
): void {
  link(reference, targets.endOf(note));
  if (note.type !== "footnote" && note.type !== "citation") return;
  note.backrefs ??= [];
  note.backrefs.push(anchors.add(reference));
  const [label] = note.children;
  const [text] = label?.type === "label" ? label.children : [];
  if (!text || reference.children.length > 0) return;
  const { position, file } = reference;
  reference.children.push({ type: "text", value: text.value, position, ...(file && { file }) });
}
