import type { AdmonitionType } from "../../tree.js";
import type { DirectiveDefinition } from "./definition.js";
import { common, either, flag, oneOf } from "./option-values.js";

const options = { ...common, collapsible: either(flag, oneOf("open", "closed")) };

const admonition = (type: AdmonitionType): DirectiveDefinition => ({
  options,
  body: "required",
  run: (call) => [{ type, ...call.attributes(), children: call.parseBody() }],
});

export const admonitions: Record<AdmonitionType | "admonition", DirectiveDefinition> = {
  attention: admonition("attention"),
  caution: admonition("caution"),
  danger: admonition("danger"),
  error: admonition("error"),
  hint: admonition("hint"),
  important: admonition("important"),
  note: admonition("note"),
  tip: admonition("tip"),
  warning: admonition("warning"),
  admonition: {
    arguments: { required: 1, spaces: true },
    options,
    body: "required",
    run: (call) => [{ type: "admonition", ...call.attributes(), children: [...call.title(), ...call.parseBody()] }],
  },
};
