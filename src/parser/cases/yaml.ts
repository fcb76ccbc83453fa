import { type Document, isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";
import { exactInteger, type Json, type JsonObject, setKey } from "../json.js";
import type { DataPath } from "../schema-faults.js";

export interface YamlData {
  value: Json;
  /** The offset of the value or key at a path, or of as much of the path as there is. */
  offsetOf(path: DataPath, inKey?: boolean): number;
}

export class YamlError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const MAX_DEPTH = 100;
const OPTIONS = { schema: "core", intAsBigInt: true, prettyErrors: false, resolveKnownTags: false } as const;

/** Reads YAML 1.2 that stands for JSON data. Throws a YamlError for anything else. */
export function readYaml(text: string): YamlData {
  const document = parseDocument(text, OPTIONS);
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) throw new YamlError(fault.message, fault.pos[0]);
  const offsetOf = (path: DataPath, inKey = false): number => locate(document, path, inKey);
  let data: unknown;
  try {
    data = document.toJS({ mapAsMap: true });
  } catch (error) {
    throw new YamlError(error instanceof Error ? error.message : String(error), 0);
  }
  return { value: toJson(data, [], offsetOf), offsetOf };
}

function toJson(data: unknown, path: DataPath, offsetOf: YamlData["offsetOf"]): Json {
  const refuse = (reason: string): never => {
    throw new YamlError(reason, offsetOf(path));
  };
  if (path.length > MAX_DEPTH) refuse(`Data is nested deeper than ${MAX_DEPTH} levels`);
  if (data === null || typeof data === "string" || typeof data === "boolean") return data;
  if (typeof data === "bigint") return exactInteger(data);
  if (typeof data === "number" && Number.isFinite(data)) return data;
  if (Array.isArray(data)) return data.map((item, index) => toJson(item, [...path, index], offsetOf));
  if (!(data instanceof Map)) return refuse(`JSON has no value like ${String(data)}`);
  const object: JsonObject = {};
  for (const [key, item] of data) {
    if (typeof key === "object" && key !== null) refuse("A key must be plain text");
    if (Object.hasOwn(object, String(key))) refuse(`The key "${key}" is there twice`);
    setKey(object, String(key), toJson(item, [...path, String(key)], offsetOf));
  }
  return object;
}

function locate(document: Document, path: DataPath, inKey: boolean): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const [depth, part] of path.entries()) {
    if (isMap(node)) {
      const pair = node.items.find(({ key }) => isScalar(key) && String(key.value) === String(part));
      if (isNode(pair?.key)) offset = pair.key.range?.[0] ?? offset;
      if (inKey && depth === path.length - 1) break;
      node = pair?.value;
    } else {
      node = isSeq(node) ? node.items[Number(part)] : undefined;
    }
    if (isNode(node)) offset = node.range?.[0] ?? offset;
  }
  return offset;
}
