import type { Point } from "unist";
import type { Node } from "./tree.js";

/** ASCII text as the four-byte words that write it. The last word may hold spare bytes, which are written over. */
interface Stamp {
  words: Int32Array;
  length: number;
}

function stampOf(text: string): Stamp {
  const bytes = Buffer.alloc(Math.ceil(text.length / 4) * 4, text, "latin1");
  return {
    words: Int32Array.from({ length: bytes.length / 4 }, (_, word) => bytes.readInt32LE(word * 4)),
    length: text.length,
  };
}

function remember(stamps: Map<string, Stamp>, key: string, text: string): Stamp {
  const stamp = stampOf(text);
  stamps.set(key, stamp);
  return stamp;
}

const START = stampOf(',"position":{"start":{"line":');
const END = stampOf('},"end":{"line":');
const COLUMN = stampOf(',"column":');
const OFFSET = stampOf(',"offset":');
const CHILDREN = stampOf(',"children":[');
const VALUE = stampOf(',"value":');

/** More than a node's fixed parts can take. */
const ROOM = 512;

/**
 * Writes unresolved trees as lines of JSON, straight into bytes. Most of the output is positions, which have one shape, so this
 * is faster than `JSON.stringify` and encoding its result. No tree is too large for it.
 */
export class TreeWriter {
  private bytes = Buffer.allocUnsafeSlow(1 << 20);
  private view = new DataView(this.bytes.buffer);
  private at = 0;
  private readonly openings = new Map<string, Stamp>();
  private readonly keys = new Map<string, Stamp>();

  add(path: string, tree: Node): void {
    this.raw(`{"path":${JSON.stringify(path)},"tree":`);
    this.node(tree);
    this.raw("}\n");
  }

  /** The number of bytes that wait to be taken. */
  get size(): number {
    return this.at;
  }

  /** What has been written. The next `add` writes over it. */
  take(): Uint8Array {
    const written = this.bytes.subarray(0, this.at);
    this.at = 0;
    return written;
  }

  private node(node: Node): void {
    this.reserve(ROOM);
    this.stamp(this.openings.get(node.type) ?? remember(this.openings, node.type, `{"type":"${node.type}"`));
    if (node.type === "text") {
      this.stamp(VALUE);
      this.string(node.value);
    } else this.fields(node);
    this.reserve(ROOM);
    this.stamp(START);
    this.point(node.position.start);
    this.stamp(END);
    this.point(node.position.end);
    this.view.setInt32(this.at, 0x7d7d7d7d);
    this.at += 3;
  }

  private fields(node: Node): void {
    const fields: Record<string, unknown> = node as Node & Record<string, unknown>;
    let children: readonly Node[] | undefined;
    for (const key in fields) {
      if (key === "type" || key === "position") continue;
      const value = fields[key];
      if (key === "children") children = value as readonly Node[] | undefined;
      else if (value !== undefined) this.field(key, value);
    }
    if (!children) return;
    this.stamp(CHILDREN);
    for (let index = 0; index < children.length; index++) {
      if (index > 0) this.bytes[this.at++] = 0x2c;
      const child = children[index];
      if (child) this.node(child);
    }
    this.bytes[this.at++] = 0x5d;
  }

  private field(key: string, value: unknown): void {
    this.stamp(this.keys.get(key) ?? remember(this.keys, key, `,"${key}":`));
    if (typeof value === "string") this.string(value);
    else this.raw(JSON.stringify(value));
  }

  private point({ line, column, offset = 0 }: Point): void {
    this.number(line);
    this.stamp(COLUMN);
    this.number(column);
    this.stamp(OFFSET);
    this.number(offset);
  }

  private stamp({ words, length }: Stamp): void {
    const { view, at } = this;
    for (let word = 0; word < words.length; word++) view.setInt32(at + word * 4, words[word] ?? 0, true);
    this.at = at + length;
  }

  private number(value: number): void {
    const { bytes } = this;
    let end = this.at + 1;
    for (let bound = 10; value >= bound; bound *= 10) end++;
    const start = this.at;
    this.at = end;
    for (let rest = value; end > start; rest = (rest / 10) | 0) bytes[--end] = 0x30 + (rest % 10);
  }

  /** Encodes the text further along in the buffer, then moves it into place with its escapes. */
  private string(text: string): void {
    this.reserve(text.length * 4 + ROOM);
    const { bytes } = this;
    let at = this.at;
    const from = at + text.length + 1;
    const to = from + bytes.write(text, from);
    bytes[at++] = 0x22;
    for (let index = from; index < to; index++) {
      let byte = bytes[index] ?? 0;
      if (byte < 0x20 && byte !== 0x0a) {
        this.raw(JSON.stringify(text));
        return;
      }
      if (byte === 0x0a || byte === 0x22 || byte === 0x5c) {
        bytes[at++] = 0x5c;
        if (byte === 0x0a) byte = 0x6e;
      }
      bytes[at++] = byte;
    }
    bytes[at++] = 0x22;
    this.at = at;
  }

  private raw(json: string): void {
    this.reserve(json.length * 3 + ROOM);
    this.at += this.bytes.write(json, this.at);
  }

  private reserve(length: number): void {
    if (this.at + length <= this.bytes.length) return;
    const old = this.bytes;
    this.bytes = Buffer.allocUnsafeSlow(Math.max(this.at + length, Math.ceil(old.length * 1.5)));
    old.copy(this.bytes, 0, 0, this.at);
    this.view = new DataView(this.bytes.buffer);
  }
}
