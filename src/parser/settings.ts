/** What a directive's body is: RST, RST that may have sections, text to keep as it is, or code to show as a block. */
export type BodyKind = "rst" | "sections" | "text" | "code";

/** The settings key `parser`: markup that a project's Sphinx extensions or conf.py add. */
export interface ParserSettings {
  /** By name. With `arguments: false`, text on the directive's first line belongs to its body. */
  directives?: Record<string, { body?: BodyKind; arguments?: boolean }>;
  /** By name. `like` names a role to behave as; `url` makes a link, with `%s` for the role's text. */
  roles?: Record<string, { like?: string; url?: string; caption?: string }>;
  /** Plain text by name, for substitutions that a document uses and does not define. */
  substitutions?: Record<string, string>;
}
