import { InputError } from "../input-error.js";
import type { ParserSettings } from "../settings.js";
import { admonitions } from "./directives/admonitions.js";
import { bodyElements } from "./directives/body-elements.js";
import { codeDirectives } from "./directives/code.js";
import { csvTable } from "./directives/csv-table.js";
import { declaredDirective } from "./directives/declared.js";
import type { DirectiveDefinition } from "./directives/definition.js";
import { documentDirectives } from "./directives/document.js";
import { images } from "./directives/images.js";
import { sphinxDirectives } from "./directives/sphinx.js";
import { substitutionDirectives } from "./directives/substitutions.js";
import { tables } from "./directives/tables.js";
import { type RoleDefinition, splitTitle, standardRoles, unknownRole } from "./roles.js";
import type { Dialect } from "./state.js";

type Declared<Key extends "directives" | "roles"> = NonNullable<ParserSettings[Key]>[string];

/** The settings, in which a program may also give a directive or a role as code. */
export interface ParserOptions extends Omit<ParserSettings, "directives" | "roles"> {
  directives?: Record<string, Declared<"directives"> | DirectiveDefinition>;
  roles?: Record<string, Declared<"roles"> | RoleDefinition>;
}

const standard: Dialect = {
  directives: new Map(
    Object.entries({
      ...admonitions,
      ...bodyElements,
      ...codeDirectives,
      ...images,
      ...tables,
      "csv-table": csvTable,
      ...substitutionDirectives,
      ...documentDirectives,
      ...sphinxDirectives,
    }),
  ),
  roles: new Map(Object.entries(standardRoles)),
};

/** The standard directives and roles, with those that the options add or replace. */
export function dialectOf(options: ParserOptions = {}): Dialect {
  if (!options.directives && !options.roles) return standard;
  const directives = new Map(standard.directives);
  for (const [name, entry] of Object.entries(options.directives ?? {})) {
    directives.set(name.toLowerCase(), "run" in entry ? entry : declaredDirective(entry));
  }
  const roles = new Map(standard.roles);
  for (const [name, entry] of Object.entries(options.roles ?? {})) {
    roles.set(name.toLowerCase(), typeof entry === "function" ? entry : declaredRole(name, entry, roles));
  }
  return { directives, roles };
}

function declaredRole(
  name: string,
  { like, url, caption }: Declared<"roles">,
  roles: Dialect["roles"],
): RoleDefinition {
  if (url !== undefined) {
    return ({ content, position }) => {
      const { target, title } = splitTitle(content.value);
      const fill = (pattern: string) => pattern.replaceAll("%s", () => target);
      const value = title ?? fill(caption ?? "%s");
      return { type: "reference", refuri: fill(url), children: [{ ...content, value }], position };
    };
  }
  if (like === undefined) return unknownRole;
  const base = roles.get(like.toLowerCase());
  if (!base) throw new InputError(`The setting parser.roles.${name} is like "${like}", which is no known role.`);
  return (call) => base({ ...call, name: like.toLowerCase() });
}
