import type { BodyKind } from "../../settings.js";
import { codeBlock } from "./code.js";
import type { DirectiveDefinition } from "./definition.js";

const RUN: Record<BodyKind, DirectiveDefinition["run"]> = {
  rst: (call) => [call.node(call.parseBody())],
  sections: (call) => [call.node(call.parseBody("section"))],
  text: (call) => [call.node()],
  code: (call) => [codeBlock(call)],
};

/** A directive of which only the kind of body is known. It takes any options, and all its arguments as one. */
export function declaredDirective({
  body = "text",
  arguments: hasArguments = true,
}: {
  body?: BodyKind;
  arguments?: boolean;
}) {
  const definition: DirectiveDefinition = { options: "any", body: "optional", opaque: true, run: RUN[body] };
  if (hasArguments) definition.arguments = { optional: 1, spaces: true };
  return definition;
}
