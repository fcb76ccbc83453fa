import type { Root as MarkdownRoot } from "mdast";
import type { Parsed } from "../rst/parse.js";
import { TOO_DEEP } from "../rst/state.js";
import { messageAt } from "../rules.js";
import type { Block, Root, Section } from "../tree.js";
import { blocksOf } from "./blocks.js";
import { Mapping } from "./mapping.js";

type Remark = { parse(text: string): MarkdownRoot };
let loading: Promise<Remark> | undefined;

/** These are ES modules, which the command's CommonJS bundle can load only with `import()`. */
async function loadRemark(): Promise<Remark> {
  const [{ unified }, parse, gfm, frontmatter] = await Promise.all([
    import("unified"),
    import("remark-parse"),
    import("remark-gfm"),
    import("remark-frontmatter"),
  ]);
  return unified().use(parse.default).use(gfm.default).use(frontmatter.default, ["yaml", "toml"]).freeze();
}

/** The tree of a Markdown text, in the same nodes as that of RST. */
export async function parseMarkdown(text: string): Promise<Parsed> {
  loading ??= loadRemark();
  const remark = await loading;
  const mapping = new Mapping(text);
  const position = mapping.between(0, text.length);
  const tree: Root = { type: "root", children: [], position };
  let parsed: MarkdownRoot;
  try {
    parsed = remark.parse(text);
  } catch (error) {
    // remark recurses, and its stack ends some thousand levels down.
    if (!(error instanceof RangeError)) throw error;
    tree.children.push({ type: "system_message", rule: TOO_DEEP.rule, value: text, position });
    return { tree, messages: [messageAt({ position: mapping.between(0, 0) }, TOO_DEEP)] };
  }
  mapping.collectDefinitions(parsed);
  const [first] = parsed.children;
  if (first && "value" in first && /^(?:yaml|toml)$/.test(first.type))
    tree.frontMatter = first.value.replace(/\r\n?/g, "\n");
  tree.children = nestHeadings(blocksOf(parsed.children, mapping, 0));
  return { tree, messages: mapping.messages };
}

/** A section's adornment is its "#" marks. Unlike RST, Markdown may skip a level. */
function nestHeadings(blocks: readonly Block[]): Block[] {
  const top: Block[] = [];
  let open: Section[] = [];
  for (const block of blocks) {
    if (block.type === "section") open = open.filter((section) => section.adornment.length < block.adornment.length);
    (open.at(-1)?.children ?? top).push(block);
    for (const section of open) section.position.end = block.position.end;
    if (block.type === "section") open.push(block);
  }
  return top;
}
