const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** Directives that hold prose, and whose names also open an honest comment or sentence. */
export const ADMONITIONS = words(`attention caution danger error hint important note tip warning`);

export const CODE_DIRECTIVES = words(`code code-block sourcecode`);

/** Names that, after two dots, can hardly be anything but a directive. */
const DIRECTIVES = words(`
  admonition code code-block sourcecode parsed-literal literalinclude highlight math image figure table list-table
  csv-table contents sectnum toctree include raw rubric topic sidebar epigraph pull-quote container glossary seealso
  versionadded versionchanged versionremoved deprecated only option program envvar index module currentmodule function
  class method attribute exception data describe automodule autoclass autofunction automethod autoattribute autodata
  autoexception autosummary doctest testcode testsetup testoutput default-role default-domain sectionauthor
  moduleauthor codeauthor tabularcolumns hlist graphviz digraph ifconfig productionlist centered
`);

/** Those of `DIRECTIVES` that are also plain words, so that one colon after them may be an honest comment. */
export const PLAIN_WORDS = words(`
  code table contents include raw topic container only option program index module function class method attribute
  exception data describe deprecated highlight math sidebar glossary
`);

const ROLES = words(`
  ref doc term numref any download option envvar keyword token func meth class mod attr exc data const obj type member
  macro struct enum abbr command dfn file guilabel kbd mailheader makevar manpage menuselection mimetype program regexp
  samp pep rfc code math literal emphasis strong sub sup subscript superscript title-reference eq
`);

/** Whether this is a role of docutils or Sphinx, with or without a domain such as `py:`. */
export function isRole(name: string): boolean {
  return ROLES.has(name.replace(/^(?:py|c|cpp|js|std|rst):/, ""));
}

/** Whether this is a well-known directive, with or without a domain such as `py:`. */
export function isDirective(name: string): boolean {
  const bare = name.toLowerCase().replace(/^(?:py|c|cpp|js|std|rst):/, "");
  return DIRECTIVES.has(bare) || ADMONITIONS.has(bare);
}
