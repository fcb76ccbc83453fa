import { readHttp } from "./http.js";
import { readIni } from "./ini.js";
import { readLiteral } from "./literal.js";
import type { Reader, Reading } from "./reading.js";
import { readYaml } from "./yaml.js";

/** Authors put these labels on anything. */
const VAGUE = ["", "console", "shell", "rest"];

/** Tried in order, each on the blocks whose label allows it. */
const READERS: { read: Reader; languages: string[] }[] = [
  { read: readHttp, languages: [...VAGUE, "http", "json", "javascript", "python"] },
  { read: readLiteral, languages: [...VAGUE, "json", "javascript", "python"] },
  { read: readIni, languages: [...VAGUE, "ini"] },
  { read: readYaml, languages: ["", "yaml"] },
];

/** Reads a block's text as data, without evaluating any of it. */
export function readSample(text: string, language: string): Reading | undefined {
  for (const { read, languages } of READERS) {
    const reading = languages.includes(language) ? read(text, language) : undefined;
    if (reading) return reading;
  }
  return undefined;
}
