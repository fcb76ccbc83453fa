import { isUtf8 } from "node:buffer";
import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { InputError } from "./input-error.js";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** A file's text, with its line ends as they were saved and without its byte order mark. */
export interface Source {
  text: string;
  encoding: Encoding;
  bom: boolean;
}

export const MAX_SOURCE_BYTES = 16 * 1024 * 1024;

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "permission to read it is denied",
  EISDIR: "it is a folder, not a file",
  ELOOP: "its symbolic links form a loop",
};

// Windows-1252 differs from Latin-1 in 0x80 to 0x9f alone. Node's own decoder for it varies with the release.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Reads a text file. Throws an InputError, which calls the file `name`, for a binary, huge or unreadable one. */
export function readSource(file: string, name = file): Source {
  return decodeSource(readBytes(file, name), name);
}

/** The bytes of a regular file that is within the size limit. */
export function readBytes(file: string, name = file): Uint8Array {
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, opening a named pipe would wait for a writer.
    descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw unreadable(name, stats.isDirectory() ? REASONS.EISDIR : "it is not a regular file");
    if (stats.size > MAX_SOURCE_BYTES) throw tooLarge(name);
    const bytes = Buffer.allocUnsafe(stats.size);
    let length = 0;
    for (let count = -1; count !== 0 && length < bytes.length; length += count) {
      count = readSync(descriptor, bytes, length, bytes.length - length, length);
    }
    return bytes.subarray(0, length);
  } catch (error) {
    throw failureToRead(name, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Reads data that the user named, such as results. Unlike a document, it may be of any size, or come from a pipe. */
export function readDataText(file: string, name = file): string {
  try {
    return decode(readFileSync(file)).text;
  } catch (error) {
    throw failureToRead(name, error);
  }
}

function failureToRead(name: string, error: unknown): unknown {
  if (error instanceof InputError || !(error instanceof Error)) return error;
  return unreadable(name, REASONS["code" in error ? String(error.code) : ""] ?? error.message);
}

/** Decodes UTF-8, UTF-16 or, failing those, Windows-1252. Throws an InputError for binary or huge input. */
export function decodeSource(bytes: Uint8Array, name = "the input"): Source {
  if (bytes.length > MAX_SOURCE_BYTES) throw tooLarge(name);
  const source = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (isBinary(source)) throw unreadable(name, "it is a binary file, not text");
  return source;
}

/** The bytes of `text` in the encoding, and with the byte order mark, of `like`. */
export function encodeSource(text: string, like: Pick<Source, "encoding" | "bom">): Uint8Array {
  if (like.encoding === "windows-1252") return Buffer.from(`${like.bom ? "ï»¿" : ""}${toLatin1(text)}`, "latin1");
  const marked = like.bom ? `\ufeff${text}` : text;
  if (like.encoding === "utf-8") return Buffer.from(marked);
  const bytes = Buffer.from(marked, "utf16le");
  return like.encoding === "utf-16be" ? bytes.swap16() : bytes;
}

function decode(bytes: Buffer): Source {
  const wide = utf16Order(bytes);
  if (wide) {
    const text = (wide === "utf-16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
    const bom = text.startsWith("\ufeff");
    return { text: bom ? text.slice(1) : text, encoding: wide, bom };
  }
  const bom = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const body = bom ? bytes.subarray(3) : bytes;
  if (isUtf8(body)) return { text: body.toString(), encoding: "utf-8", bom };
  const text = body.toString("latin1").replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252.charAt(c.charCodeAt(0) - 0x80));
  return { text, encoding: "windows-1252", bom };
}

/** Without a byte order mark, UTF-16 shows in the zero high bytes of its spaces, line ends and Latin letters. */
function utf16Order(bytes: Buffer): Encoding | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 1024);
  if (!sample.includes(0)) return undefined;
  const zerosAt = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) > sample.length / 64) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function isBinary({ text, encoding }: Source): boolean {
  if (text.includes("\0")) return true;
  if (encoding === "utf-8") return false;
  const sample = text.slice(0, 4096);
  return (sample.match(/[^\P{Cc}\t-\r]/gu)?.length ?? 0) > sample.length / 20;
}

function toLatin1(text: string): string {
  return text.replace(/[\u0100-\uffff]/g, (character) => {
    const index = WINDOWS_1252.indexOf(character);
    if (index < 0) throw new InputError(`Cannot write "${character}" in Windows-1252. Save the file as UTF-8.`);
    return String.fromCharCode(0x80 + index);
  });
}

function tooLarge(name: string): InputError {
  return unreadable(name, "it is larger than the limit of 16 MiB");
}

function unreadable(name: string, reason: string | undefined): InputError {
  return new InputError(`Cannot read ${name}: ${reason}.`);
}
