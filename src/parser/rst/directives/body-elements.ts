import type { Block } from "../../tree.js";
import { quotesIn } from "../blocks/block-quote.js";
import { type IndentedLine, nestLines } from "../blocks/line-block.js";
import type { DirectiveCall, DirectiveDefinition } from "./definition.js";
import { anyText, classesOf, classNames, common, someText } from "./option-values.js";

const quotation: DirectiveDefinition = {
  body: "required",
  run: (call) =>
    quotesIn(call.body, call.site.reader).map((quote) => ({ ...quote, directive: call.name, classes: [call.name] })),
};

/** Throws unless the directive stands where a section could, or in a sidebar. */
export function requireSectionLevel(call: DirectiveCall): void {
  if (call.site.reader.holder !== "body" && !call.site.substitution) return;
  throw call.fault("cannot stand inside a list, quote, table or other directive", "Move it to the left margin.");
}

export const bodyElements: Record<string, DirectiveDefinition> = {
  topic: {
    arguments: { required: 1, spaces: true },
    options: common,
    body: "required",
    run(call) {
      requireSectionLevel(call);
      return [{ type: "topic", ...call.attributes(), children: [...call.title(), ...call.parseBody()] }];
    },
  },
  sidebar: {
    arguments: { optional: 1, spaces: true },
    options: { ...common, subtitle: someText },
    body: "required",
    run(call) {
      if (call.site.reader.holder === "sidebar") throw call.fault("cannot stand inside another", "Use a topic here.");
      requireSectionLevel(call);
      const titles: Block[] = call.title();
      const subtitle = call.option("subtitle");
      if (subtitle && titles.length === 0)
        throw call.fault("has a subtitle but no title", "Give it a title.", "subtitle");
      if (subtitle)
        titles.push({ type: "subtitle", children: call.parseInline(subtitle), position: subtitle.position() });
      return [{ type: "sidebar", ...call.attributes(), children: [...titles, ...call.parseBody("sidebar")] }];
    },
  },
  rubric: {
    arguments: { required: 1, spaces: true },
    options: { ...common, "heading-level": someText },
    run: (call) => [
      { type: "rubric", ...call.attributes(), children: call.arguments.flatMap((text) => call.parseInline(text)) },
    ],
  },
  epigraph: quotation,
  highlights: quotation,
  "pull-quote": quotation,
  compound: {
    options: common,
    body: "required",
    run: (call) => [{ type: "compound", ...call.attributes(), children: call.parseBody() }],
  },
  container: {
    arguments: { optional: 1, spaces: true },
    options: { name: anyText },
    body: "required",
    run(call) {
      const [names] = call.arguments;
      if (names && !classNames.accepts(names.text)) {
        throw call.fault("has an argument that is no class name", `It takes ${classNames.expects}.`, names.position());
      }
      const classes = names && { classes: classesOf(names.text) };
      return [{ type: "container", ...call.attributes(), ...classes, children: call.parseBody() }];
    },
  },
  "line-block": {
    options: common,
    body: "required",
    run(call) {
      const { body } = call;
      const found: IndentedLine[] = [];
      for (let row = body.from, indent = 0; row < body.to; row++) {
        if (!body.isBlank(row)) indent = body.indent(row);
        const text = body.passage(row, row + 1).slice(body.isBlank(row) ? 0 : indent);
        found.push({ line: { type: "line", children: call.parseInline(text), position: text.position() }, indent });
      }
      return nestLines(found, call.site.reader.state).map((block) => ({ ...block, ...call.attributes() }));
    },
  },
};
