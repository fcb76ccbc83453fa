import { type Json, type JsonObject, setKey } from "../json.js";
import { readLiteral } from "./literal.js";
import { elision, gap, isElisionLine, type Line, linesOf, placeholder, type Reader, type Reading } from "./reading.js";

const REQUEST =
  /^\s*(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS):? +((?:[/{<$]|https?:|[\w.-]+\/)(?:<[^<>]*>|[^\s<])*)(?: +HTTP\/([\d.]+))?(?: +\([^()]*\))?\s*$/;
const STATUS =
  /^\s*(?:HTTP\/([\d.]+) +([1-5]\d\d)\b(.*)|(?:Status: *)?([1-5]\d\d) +((?:OK|No|Created|Accepted|Bad|Unauthorized|Forbidden|Not|Conflict|Gone|Found|Moved|Internal|Service|Method)\b[A-Za-z ]*))$/;
const START = /^\s*(?:(?:#.*|Request:*|Response:*)\n\s*){0,5}(?:[A-Z]{3,7}:? |HTTP\/|(?:Status: *)?\d{3} )/;
const HEADER = /^\s*([A-Za-z][\w-]*): *(\S.*)$/;
const FORM = /^[\w.-]+=[^\s&{[]*(?:&[\w.-]+=[^\s&]*)+$/;
const BODY_LABEL = /^\s*(request|response|body|json)(?: (?:body|json))?(?: ?::?)?\s*$/i;

interface HttpMessage {
  head: JsonObject;
  lines: Line[];
}

type Notes = Required<Pick<Reading, "flaws" | "outlines">>;

/** Reads a request or a response as an object, and several as a list of them. */
export const readHttp: Reader = (text) => {
  if (!START.test(text)) return undefined;
  const messages = splitMessages(linesOf(text));
  if (messages.length === 0) return undefined;
  const notes: Notes = { flaws: [], outlines: new Map() };
  const values = messages.map((message) => readMessage(message, notes));
  if (!values.every((value) => value !== undefined)) return { format: "http", ...notes };
  return { format: "http", value: values.length > 1 ? values : (values[0] ?? null), ...notes };
};

function headOf(line: string): JsonObject | undefined {
  const [, method, path, version] = REQUEST.exec(line) ?? [];
  if (method && path) return { method, path, ...(version && { version }) };
  const status = STATUS.exec(line);
  if (!status) return undefined;
  const reason = (status[3] ?? status[5] ?? "").trim();
  return { status: Number(status[2] ?? status[4]), reason, ...(status[1] && { version: status[1] }) };
}

function splitMessages(lines: Line[]): HttpMessage[] {
  const messages: HttpMessage[] = [];
  for (const line of lines) {
    const head = headOf(line.text);
    const label = BODY_LABEL.exec(line.text)?.[1]?.toLowerCase();
    const last = messages.at(-1);
    if (head) {
      // A label such as "Response:" may stand above the status line.
      if (last && Object.keys(last.head).length === 0 && last.lines.every(isBlank)) messages.pop();
      messages.push({ head, lines: [] });
    } else if (!last) {
      if (!isBlank(line) && !label && !line.text.startsWith("#")) return [];
    } else if (label === "response" && "method" in last.head) messages.push({ head: {}, lines: [] });
    else last.lines.push(label ? { text: " ".repeat(line.text.length), offset: line.offset } : line);
  }
  return messages;
}

function isBlank(line: Line): boolean {
  return line.text.trim() === "";
}

function readMessage({ head, lines }: HttpMessage, notes: Notes): Json | undefined {
  const headers: Record<string, string> = {};
  const message: JsonObject = { ...head, headers };
  let index = 0;
  for (const { text, offset } of lines) {
    const [, name, value] = HEADER.exec(text.trimEnd()) ?? [];
    const content = text.trim();
    if (name && value) {
      setKey(headers, name, Object.hasOwn(headers, name) ? `${headers[name]}, ${value}` : value);
    } else if (
      typeof message.path === "string" &&
      /^(?:[&?]\S+|\S+=\S+)$/.test(content) &&
      /[&?]/.test(message.path.slice(-1) + content[0])
    ) {
      message.path += content;
      notes.flaws.push(gap("wrapped-string", "A path that is broken over lines is joined.", offset, text.length));
    } else if (isElisionLine(text)) notes.flaws.push(elision(offset, text.length));
    else if (content !== "" || Object.keys(headers).length > 0) break;
    index++;
  }
  const rest = lines.slice(index);
  if (rest.every(isBlank)) return message;
  const type = Object.entries(headers).find(([name]) => name.toLowerCase() === "content-type")?.[1];
  const body = readBody(rest, type, notes);
  return body === undefined ? undefined : { ...message, body };
}

function readBody(lines: Line[], contentType: string | undefined, notes: Notes): Json | undefined {
  const start = lines[0]?.offset ?? 0;
  const text = lines.map((line) => line.text).join("\n");
  const content = text.trim();
  if (contentType === undefined ? FORM.test(content) : !contentType.includes("json")) return content;
  if (/^<[^<>]+>$/.test(content) || isElisionLine(content)) {
    notes.flaws.push(placeholder(content, start + text.indexOf(content)));
    return content;
  }
  const reading = readLiteral(text, "");
  for (const flaw of reading?.flaws ?? []) notes.flaws.push({ ...flaw, offset: start + flaw.offset });
  for (const [value, outline] of reading?.outlines ?? []) {
    outline.offset += start;
    for (const member of outline.members.values()) member.offset += start;
    notes.outlines.set(value, outline);
  }
  return reading?.value;
}
