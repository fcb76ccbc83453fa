import type { Figure, Image, Reference } from "../../tree.js";
import { destinationOf } from "../blocks/target.js";
import { joinAddress, markEscapes } from "../text/escapes.js";
import type { DirectiveCall, DirectiveDefinition } from "./definition.js";
import {
  anyText,
  classesOf,
  classNames,
  common,
  either,
  horizontal,
  length,
  oneOf,
  percentage,
  someText,
  width,
} from "./option-values.js";

const vertical = oneOf("top", "middle", "bottom");
const options = {
  ...common,
  alt: anyText,
  height: length,
  width,
  scale: percentage,
  target: someText,
  loading: oneOf("embed", "link", "lazy"),
};

/** The image, inside a reference if it has a `:target:`. */
function imageOf(call: DirectiveCall, change: (image: Image) => void): Image | Reference {
  const { alt = call.site.substitution?.name, height, width, scale, target } = call.options;
  const uri = joinAddress(markEscapes(call.arguments[0]?.text ?? ""));
  const image: Image = { type: "image", uri, ...call.attributes() };
  if (alt !== undefined) image.alt = alt;
  if (height) image.height = height.replaceAll(" ", "");
  if (width) image.width = width.replaceAll(" ", "");
  if (scale) image.scale = Number.parseInt(scale, 10);
  change(image);
  if (!target) return image;
  return { type: "reference", ...destinationOf(markEscapes(target)), children: [image], position: call.position };
}

const image: DirectiveDefinition = {
  arguments: { required: 1, spaces: true },
  options: { ...options, align: either(horizontal, vertical) },
  run(call) {
    const { substitution } = call.site;
    const { align } = call.options;
    const fitting = substitution ? vertical : horizontal;
    if (align && !fitting.accepts(align)) {
      const where = substitution ? "in a substitution" : "outside a substitution";
      throw call.fault(`cannot be aligned "${align}" ${where}`, `Use ${fitting.expects}.`, "align");
    }
    const node = imageOf(call, (made) => Object.assign(made, align && { align: align.toLowerCase() }));
    substitution?.content.push(node);
    return substitution ? [] : [node];
  },
};

const figure: DirectiveDefinition = {
  arguments: { required: 1, spaces: true },
  options: { ...options, align: horizontal, figwidth: either(width, oneOf("image")), figclass: classNames },
  body: "optional",
  run(call) {
    const { classes: _, ...attributes } = call.attributes();
    const { align, figwidth, figclass } = call.options;
    const node: Figure = { type: "figure", ...attributes, children: [imageOf(call, (made) => delete made.names)] };
    if (align) node.align = align.toLowerCase();
    if (figwidth && width.accepts(figwidth)) node.width = figwidth.replaceAll(" ", "").replace(/[\d.]$/, "$&px");
    if (figclass) node.classes = classesOf(figclass);

    const [first, ...rest] = call.parseBody();
    if (!first) return [node];
    if (first.type === "paragraph") node.children.push({ ...first, type: "caption" });
    else if (first.type !== "comment" || first.value !== "") {
      const rule = "invalid-directive";
      call.site.reader.state.report(first.position, {
        rule,
        message: "A figure's body starts with its caption, and this is no paragraph.",
        suggestion: 'Write a caption first, or ".." alone for a legend without one.',
      });
      return [node, { type: "system_message", rule, value: call.body.passage().text, position: call.body.position() }];
    }
    // docutils files its message about a faulty caption in a legend.
    const faulty = first.type === "paragraph" && first.children.some((child) => child.type === "problematic");
    const { end } = call.position;
    const position = { start: rest[0]?.position.start ?? end, end };
    if (rest.length > 0 || faulty) node.children.push({ type: "legend", children: rest, position });
    return [node];
  },
};

export const images = { image, figure };
