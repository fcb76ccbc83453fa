import type * as Yaml from "yaml";
import { exactInteger, isJsonObject, type Json, type JsonObject, setKey } from "../json.js";
import { duplicateKey, type Flaw, isPlaceholder, MAX_DEPTH, type Outline, placeholder } from "./reading.js";

const UNSURE = new Error("The YAML has no value that JSON can hold.");
/** `{name}` and `{{ name }}` are mappings to YAML, but placeholders to their authors. */
const BRACED_NAME = /^\{\{.*\}\}$|^\{[\w.-]+\}$/;
/** A comment that opens another way to write the same thing. */
const ALTERNATIVE = /# *(?:or|alternatively|after|instead|good|bad|wrong|(?:in)?correct|(?:example|option) \d)\b/i;

/** Turns parsed YAML into JSON. Aliases may repeat only so much, which stops bombs and cycles. */
export class YamlValues {
  readonly outlines = new Map<Json, Outline>();
  private readonly anchors = new Map<string, { value: Json; size: number; depth: number }>();
  private readonly abridged: boolean;
  /** Dots, or a comment such as "# or", may part two excerpts that share a key. */
  private readonly hasExcerpts: boolean;
  private size = 0;
  private deepest = 0;

  constructor(
    private readonly yaml: typeof Yaml,
    private readonly text: string,
    private readonly flaws: Flaw[],
  ) {
    this.abridged = flaws.some((flaw) => flaw.kind === "elision");
    this.hasExcerpts = this.abridged || ALTERNATIVE.test(text);
  }

  ofDocuments(documents: Yaml.Document.Parsed[]): Json | undefined {
    try {
      const values = documents.map((document) => this.of(document.contents, 0));
      return values.length > 1 ? values : values[0];
    } catch (error) {
      if (error === UNSURE) return undefined;
      throw error;
    }
  }

  private of(node: Yaml.ParsedNode | null, depth: number): Json {
    if (node === null) return null;
    if (this.yaml.isAlias(node)) {
      const anchored = this.anchors.get(node.source);
      if (!anchored) throw UNSURE;
      this.grow(anchored.size, depth + anchored.depth);
      return anchored.value;
    }
    const before = this.size;
    this.grow(this.yaml.isScalar(node) ? node.source.length + 1 : 1, depth);
    const value = this.contentOf(node, depth + 1);
    if (node.anchor) this.anchors.set(node.anchor, { value, size: this.size - before, depth: this.deepest - depth });
    return value;
  }

  private grow(size: number, depth: number): void {
    this.size += size;
    this.deepest = Math.max(this.deepest, depth);
    if (depth > MAX_DEPTH || this.size > 100_000 + 20 * this.text.length) throw UNSURE;
  }

  private contentOf(node: Yaml.Scalar.Parsed | Yaml.YAMLMap.Parsed | Yaml.YAMLSeq.Parsed, depth: number): Json {
    const [offset, end] = node.range;
    if (this.yaml.isScalar(node)) return this.scalar(node);
    const source = this.text.slice(offset, end);
    if (node.flow && BRACED_NAME.test(source)) {
      this.flaws.push(placeholder(source, offset));
      return source;
    }
    // A line of dots belongs to no mapping in particular, so it leaves them all open.
    const outline: Outline = { offset, open: this.abridged, members: new Map() };
    const value = this.yaml.isSeq(node) ? this.list(node, outline, depth) : this.object(node, outline, depth);
    this.outlines.set(value, outline);
    return value;
  }

  private scalar({ value, source, type, range }: Yaml.Scalar.Parsed): Json {
    if (typeof value === "bigint") return exactInteger(value);
    if (typeof value === "number") return Number.isFinite(value) ? value : source;
    if (typeof value === "string" && type === "PLAIN" && isPlaceholder(value))
      this.flaws.push(placeholder(value, range[0]));
    return typeof value === "string" || typeof value === "boolean" ? value : null;
  }

  private list(node: Yaml.YAMLSeq.Parsed, outline: Outline, depth: number): Json {
    return node.items.map((item, index) => {
      outline.members.set(String(index), { offset: item.range[0], placeholder: false });
      return this.of(item, depth);
    });
  }

  private object(node: Yaml.YAMLMap.Parsed, outline: Outline, depth: number): Json {
    const object: JsonObject = {};
    for (const pair of node.items) {
      const key = this.of(pair.key, depth);
      if (typeof key === "object" && key !== null) throw UNSURE;
      const name = String(key);
      const value = this.of(pair.value, depth);
      const [start, end] = pair.key.range;
      if (name === "<<" && merge([value].flat(), object)) continue;
      if (isPlaceholder(name)) outline.open = true;
      else if (outline.members.has(name)) {
        this.flaws.push({ ...duplicateKey(name, start, end - start), deliberate: this.hasExcerpts });
      }
      outline.members.set(name, { offset: pair.value?.range[0] ?? start, placeholder: false });
      setKey(object, name, value);
    }
    return object;
  }
}

/** YAML 1.1's merge key, which documents still use. */
function merge(sources: Json[], object: JsonObject): boolean {
  if (!sources.every(isJsonObject)) return false;
  for (const [key, value] of sources.flatMap((source) => Object.entries(source))) {
    if (!Object.hasOwn(object, key)) setKey(object, key, value);
  }
  return true;
}
