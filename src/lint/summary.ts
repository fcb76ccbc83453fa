import type { Position } from "unist";
import type { DocumentIndex } from "../parser/document.js";
import { normalizeName } from "../parser/names.js";
import type { Spec } from "../parser/project.js";
import { textOf, walk } from "../parser/tree.js";
import { detach } from "./detach.js";
import type { SphinxProject } from "./sphinx.js";

const LABEL = /(?<=\.\. _)[^:\n]{1,200}(?=: *$)/gm;

/** A MUST or MUST NOT. */
interface Obligation {
  id: string;
  label: string | undefined;
  level: string;
  position: Position;
  file: string | undefined;
}

/** What the rules across documents need of one, after its text and tree are gone. */
export interface Summary {
  file: string;
  index: DocumentIndex;
  /** The files that it includes or shows. */
  dependencies: string[];
  /** Labels that Sphinx has and the index lacks: titles under autosectionlabel, and those in unknown directives. */
  moreLabels: string[];
  obligations: Obligation[];
  hasCases: boolean;
  /** The fixture ids of the requirements that its cases cover. */
  covered: string[];
}

export function summarize({ document, entries }: Spec, sphinx: SphinxProject | undefined): Summary {
  const { file, index } = document;
  const dependencies = detach(document.dependencies);
  const summary: Summary = { file, index, dependencies, moreLabels: [], obligations: [], hasCases: false, covered: [] };
  for (const { fixture, node } of entries) {
    if (fixture.kind === "case") {
      summary.hasCases = true;
      summary.covered.push(...detach(fixture.requirements));
    } else if (fixture.kind === "requirement" && fixture.level.startsWith("MUST")) {
      const name = fixture.id.slice(document.id.length + 1);
      const label = /^requirement-\d+$/.test(name) ? undefined : name;
      summary.obligations.push(
        detach({
          id: fixture.id,
          label,
          level: fixture.level,
          position: node.position,
          file: node.file,
        }),
      );
    }
  }
  if (sphinx?.labelsTitles || document.messages.some(({ rule }) => rule === "unknown-directive")) {
    const add = (name: string) => void summary.moreLabels.push(detach(normalizeName(name)));
    walk(document.tree, (node) => {
      if (node.type === "title" && sphinx?.labelsTitles) add(textOf(node));
      if (node.type === "directive" && node.unknown) node.value.match(LABEL)?.forEach(add);
    });
  }
  return summary;
}
