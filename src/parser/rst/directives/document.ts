// The directives of docutils that make no element. Those with an effect on the document have it when it is resolved.
import { requireSectionLevel } from "./body-elements.js";
import { declaredDirective } from "./declared.js";
import type { DirectiveDefinition } from "./definition.js";
import { anyText, classNames, common, count, either, flag, integer, oneOf, someText } from "./option-values.js";

const kept = (shape: Omit<DirectiveDefinition, "run">): DirectiveDefinition => ({
  ...shape,
  opaque: true,
  run: (call) => [call.node()],
});

const oneText = { required: 1, spaces: true };
const sectnum = kept({ options: { depth: integer, start: integer, prefix: someText, suffix: someText } });
const decoration = declaredDirective({ body: "rst", arguments: false });
const classes = declaredDirective({ body: "rst" });

export const documentDirectives: Record<string, DirectiveDefinition> = {
  include: kept({
    arguments: oneText,
    options: {
      ...common,
      literal: flag,
      code: anyText,
      "number-lines": either(integer, flag),
      encoding: someText,
      parser: anyText,
      "tab-width": integer,
      "start-line": integer,
      "end-line": integer,
      "start-after": someText,
      "end-before": someText,
    },
  }),
  raw: kept({
    arguments: oneText,
    options: { file: someText, url: someText, encoding: someText, class: classNames },
    body: "optional",
  }),
  contents: {
    arguments: { optional: 1, spaces: true },
    options: { depth: count, local: flag, backlinks: oneOf("top", "entry", "none"), class: classNames },
    opaque: true,
    run(call) {
      requireSectionLevel(call);
      return [call.node()];
    },
  },
  sectnum,
  "section-numbering": sectnum,
  header: decoration,
  footer: decoration,
  "target-notes": kept({ options: common }),
  meta: kept({ body: "required" }),
  title: kept({ arguments: oneText }),
  class: classes,
  "rst-class": classes,
  cssclass: classes,
  role: kept({ arguments: oneText, options: "any", body: "optional" }),
  "default-role": kept({ arguments: { optional: 1 } }),
};
