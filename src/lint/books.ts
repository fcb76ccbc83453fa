import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { groupBy } from "../parser/group-by.js";
import { isWithin } from "../parser/paths.js";
import { ancestors } from "../parser/root.js";
import type { Context } from "./lint-page.js";
import { memoize } from "./memoize.js";
import type { SphinxProject } from "./sphinx.js";
import type { Summary } from "./summary.js";

/** Documents that may refer to each other. */
export interface Book {
  /** The folder that their names count from. */
  base: string;
  sphinx: SphinxProject | undefined;
  /** By file. Through a symbolic link, that is not the summary's own. */
  members: Map<string, Summary>;
  /** The members that are judged as a part of this book. */
  own: Set<Summary>;
}

/**
 * The books that the command's inputs wholly take in, and that have links. Each conf.py makes one. Other documents
 * belong to the highest folder with an index, or else to the root, and may refer to anything under the root.
 * `summaryOf` reads a document that was not linted.
 */
export async function* booksInView(
  linted: Summary[],
  summaryOf: (file: string) => Promise<Summary | undefined>,
  { project, sphinxAt }: Context,
): AsyncGenerator<Book> {
  const { root } = project;
  const named = new Set(project.files);
  const nameOf = (file: string) => (named.has(file) || !existsSync(file) ? file : realpathSync(file));
  const isInView = (folder: string) =>
    project.inputs.some((input) => isWithin(input, folder)) ||
    project.documentsUnder(folder).every((file) => named.has(nameOf(file)));
  const membersUnder = memoize(async (folder) => {
    const members: Book["members"] = new Map();
    for (const file of project.documentsUnder(folder)) {
      const summary = await summaryOf(nameOf(file));
      if (summary) members.set(file, summary);
    }
    return members;
  });

  const bySphinx = groupBy(linted, ({ file }) => sphinxAt(dirname(file)));
  const loose = new Set(bySphinx.get(undefined));
  for (const [sphinx, summaries] of bySphinx) {
    if (!sphinx || !isInView(sphinx.folder)) continue;
    const members = await membersUnder(sphinx.folder);
    const linkedIn = [...members.values()].filter((summary) => loose.delete(summary));
    yield { base: sphinx.folder, sphinx, members, own: new Set([...summaries, ...linkedIn]) };
  }

  const linking = [...loose].filter(({ index }) => index.references.length + index.toctrees.length > 0);
  if (linking.length === 0 || isInsideSphinx(root)) return;
  const hasIndex = memoize((folder) => isWithin(root, folder) && existsSync(join(folder, "index.rst")));
  for (const [folder, own] of groupBy(linking, ({ file }) => ancestors(dirname(file)).findLast(hasIndex) ?? root)) {
    if (isInView(folder)) yield { base: root, sphinx: undefined, members: await membersUnder(root), own: new Set(own) };
  }
}

/** Outside a repository, the root is only the inputs' common folder, which may be a part of a Sphinx project. */
function isInsideSphinx(root: string): boolean {
  return !existsSync(join(root, ".git")) && ancestors(root).some((folder) => existsSync(join(folder, "conf.py")));
}
