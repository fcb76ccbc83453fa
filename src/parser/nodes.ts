import type { Position } from "unist";

/** What every node has. Columns count UTF-16 units from 1, a tab being one; offsets index the decoded source text. */
export interface NodeBase {
  position: Position;
  /** Reference names, in lower case with single spaces. A label's name is on its `target`, not on what follows. */
  names?: string[];
  classes?: string[];
  /** After resolving: anchors, unique in the document. A label's anchor moves to the element that follows it. */
  ids?: string[];
  /** After resolving: the absolute path of the included file that `position` is in. */
  file?: string;
  /** The directive that made this element, in lower case. */
  directive?: string;
}

interface Holding<Type extends string, Child> extends NodeBase {
  type: Type;
  children: Child[];
}

interface Valued<Type extends string> extends NodeBase {
  type: Type;
  value: string;
}

/** Where a link leads. Resolving turns `refname` and `anonymous` into `refid` (in this document) or `refuri`. */
interface Linking {
  refname?: string;
  anonymous?: true;
  refid?: string;
  refuri?: string;
}

export type Text = Valued<"text">;
export type Emphasis = Holding<"emphasis", Inline>;
export type Strong = Holding<"strong", Inline>;
export type Literal = Holding<"literal", Text> & { language?: string };
export type Subscript = Holding<"subscript", Inline>;
export type Superscript = Holding<"superscript", Inline>;
/** `written` is the text as typed, and is there when no role was named, so that `default-role` applies. */
export type TitleReference = Holding<"title_reference", Inline> & { written?: string };
export type InlineMath = Valued<"math">;
/** Text whose meaning is in its `classes`: a custom role, or Markdown's strikethrough (`deleted`) and break (`break`). */
export type InlineSpan = Holding<"inline", Inline>;
/** Faulty inline markup, as it was typed. */
export type Problematic = Holding<"problematic", Text>;
export type Reference = Holding<"reference", Inline> & Linking;
/** A label or link definition among blocks, an inline target (with children), or the name that an `embedded` link makes. */
export type Target = Holding<"target", Inline> & Linking & { embedded?: true };
export type FootnoteReference = Holding<"footnote_reference", Text> & Linking & { auto?: "#" | "*" };
export type CitationReference = Holding<"citation_reference", Text> & Linking;
/** Resolving replaces it, unless the substitution is unknown. */
export type SubstitutionReference = Holding<"substitution_reference", Text> & { refname: string };

/** A role that makes no element of its own, such as `:ref:`, or an unknown one. */
export interface InterpretedText extends Valued<"interpreted_text"> {
  /** In lower case. */
  name: string;
  /** The text as typed, when backslashes make it differ from `value`. */
  written?: string;
  /** For cross-references and `:download:`: what is referred to. */
  target?: string;
  /** The words before `<target>`, when the author gave them. */
  title?: string;
}

export interface Image extends NodeBase {
  type: "image";
  uri: string;
  alt?: string;
  width?: string;
  height?: string;
  scale?: number;
  align?: string;
}

export type Inline =
  | Text
  | Emphasis
  | Strong
  | Literal
  | Subscript
  | Superscript
  | TitleReference
  | InlineMath
  | InlineSpan
  | Problematic
  | Reference
  | Target
  | FootnoteReference
  | CitationReference
  | SubstitutionReference
  | InterpretedText
  | Image;

export type Root = Holding<"root", Block> & { frontMatter?: string };
/** Its first child is its title. `adornment` is the underline's character, twice if there is an overline too. */
export type Section = Holding<"section", Block> & { adornment: string };
export type Title = Holding<"title", Inline>;
export type Subtitle = Holding<"subtitle", Inline>;
export type Paragraph = Holding<"paragraph", Inline>;
export type Rubric = Holding<"rubric", Inline>;
export type Transition = NodeBase & { type: "transition" };
export type Comment = Valued<"comment">;
export type MathBlock = Valued<"math_block">;
export type DoctestBlock = Valued<"doctest_block"> & { language?: string };

export interface LiteralBlock extends Valued<"literal_block"> {
  language?: string;
  /** Only for `parsed-literal`: the same text, with its inline markup. */
  children?: Inline[];
  caption?: string;
  /** The number of the first line, when lines are to be numbered. */
  firstLine?: number;
  /** Lines to emphasize, counted from 1. */
  emphasizeLines?: number[];
  /** The directive's options, as typed. */
  options?: Record<string, string>;
}

export type BulletList = Holding<"bullet_list", ListItem> & { bullet: string };
export type EnumerationType = "arabic" | "loweralpha" | "upperalpha" | "lowerroman" | "upperroman";
export interface EnumeratedList extends Holding<"enumerated_list", ListItem> {
  enumtype: EnumerationType;
  prefix: string;
  suffix: string;
  start?: number;
}
/** `checked` is for Markdown's task lists. */
export type ListItem = Holding<"list_item", Block> & { checked?: boolean };
export type DefinitionList = Holding<"definition_list", DefinitionListItem>;
export type DefinitionListItem = Holding<"definition_list_item", Term | Classifier | Definition>;
export type Term = Holding<"term", Inline>;
export type Classifier = Holding<"classifier", Inline>;
export type Definition = Holding<"definition", Block>;
export type FieldList = Holding<"field_list", Field>;
export type Field = Holding<"field", FieldName | FieldBody>;
export type FieldName = Holding<"field_name", Inline>;
export type FieldBody = Holding<"field_body", Block>;
export type OptionList = Holding<"option_list", OptionListItem>;
export type OptionListItem = Holding<"option_list_item", OptionGroup | Description>;
export type OptionGroup = Holding<"option_group", Option>;
export type Option = Holding<"option", OptionString | OptionArgument>;
export type OptionString = Holding<"option_string", Text>;
export type OptionArgument = Holding<"option_argument", Text> & { delimiter: string };
export type Description = Holding<"description", Block>;
export type LineBlock = Holding<"line_block", Line | LineBlock>;
export type Line = Holding<"line", Inline>;
export type BlockQuote = Holding<"block_quote", Block>;
export type Attribution = Holding<"attribution", Inline>;

/** Resolving gives an automatic footnote its label, and lists in `backrefs` the ids of the references to it. */
export type Footnote = Holding<"footnote", Block> & { auto?: "#" | "*"; backrefs?: string[] };
export type Citation = Holding<"citation", Block> & { backrefs?: string[] };
export type Label = Holding<"label", Text>;
/** `name` keeps its case. */
export interface SubstitutionDefinition extends Holding<"substitution_definition", Inline> {
  name: string;
  ltrim?: true;
  rtrim?: true;
}

/** `widths` are the columns' relative widths, when the author gave them in an option. */
export type Table = Holding<"table", Title | TableHead | TableBody> & {
  widths?: number[];
  width?: string;
  align?: string;
  stubColumns?: number;
};
export type TableHead = Holding<"thead", Row>;
export type TableBody = Holding<"tbody", Row>;
export type Row = Holding<"row", Entry>;
export type Entry = Holding<"entry", Block> & { morerows?: number; morecols?: number; align?: string };

export type AdmonitionType =
  "attention" | "caution" | "danger" | "error" | "hint" | "important" | "note" | "tip" | "warning";
/** The plain `admonition` starts with a title. */
export type Admonition = Holding<AdmonitionType | "admonition", Block>;
export type Topic = Holding<"topic", Block>;
export type Sidebar = Holding<"sidebar", Block>;
export type Compound = Holding<"compound", Block>;
export type Container = Holding<"container", Block>;
/** An image (or a reference around one), then a caption and a legend if it has them. */
export type Figure = Holding<"figure", Block> & { width?: string; align?: string };
export type Caption = Holding<"caption", Inline>;
export type Legend = Holding<"legend", Block>;

export interface ToctreeEntry {
  /** A document, a glob, a URL or `self`. */
  target: string;
  title?: string;
  position: Position;
}

/** A directive that makes no element of its own. `value` is its body's text; `children` is that body, if it is RST. */
export interface Directive extends Holding<"directive", Block> {
  /** In lower case. */
  name: string;
  arguments: string[];
  options: Record<string, string>;
  value: string;
  /** Neither the tables nor the settings have it. All of its text that is no option is in `arguments` and `value`. */
  unknown?: true;
  /** Its arguments or options are wrong, which a message says. It has no effect, and keeps its text likewise. */
  faulty?: true;
  /** Before resolving: the name of the substitution that it defines, as `raw` may. */
  substitution?: string;
  /** Only for `toctree`. */
  entries?: ToctreeEntry[];
}

/** The text that a fault left out of the tree, such as a malformed table. The fault is among the messages. */
export interface SystemMessage extends Valued<"system_message"> {
  rule: string;
  /** Before resolving: the `csv-table` whose file has not been read yet. */
  pending?: Directive;
}

export type Block =
  | Section
  | Title
  | Subtitle
  | Paragraph
  | Rubric
  | Transition
  | Comment
  | MathBlock
  | DoctestBlock
  | LiteralBlock
  | BulletList
  | EnumeratedList
  | DefinitionList
  | FieldList
  | OptionList
  | LineBlock
  | BlockQuote
  | Attribution
  | Footnote
  | Citation
  | Label
  | SubstitutionDefinition
  | Target
  | Table
  | Admonition
  | Topic
  | Sidebar
  | Compound
  | Container
  | Figure
  | Caption
  | Legend
  | Image
  | Reference
  | Directive
  | SystemMessage;

type Part =
  | ListItem
  | DefinitionListItem
  | Term
  | Classifier
  | Definition
  | Field
  | FieldName
  | FieldBody
  | OptionListItem
  | OptionGroup
  | Option
  | OptionString
  | OptionArgument
  | Description
  | Line
  | TableHead
  | TableBody
  | Row
  | Entry;

export type Node = Root | Block | Inline | Part;
export type NodeType = Node["type"];
export type NodeOf<Type extends NodeType> = Type extends Admonition["type"]
  ? Admonition
  : Extract<Node, { type: Type }>;
