import { accessSync, constants, readFileSync, realpathSync, statSync } from "node:fs";
import { extname, isAbsolute, relative, sep } from "node:path";
import type { PathRegistry } from "./paths.js";

const IMAGES = new Set(".png .apng .jpg .jpeg .gif .webp .avif .bmp .ico".split(" "));

/** No browser runs script from these in the site's name. Any other file is published as text. */
const INERT = new Set([...IMAGES, ...".txt .json .csv .pdf .zip .gz .tgz .bz2 .xz .tar .mp3 .mp4 .webm".split(" ")]);

const LARGEST_FILE = 100 * 2 ** 20;

export const ATTACHMENT_FOLDER = "files";

/** The images and downloads that documents refer to. Only a visible file inside the root is ever published. */
export class Attachments {
  /** The source of each copy, by its path in the site. */
  readonly copies = new Map<string, string>();
  /** Every file that was asked for, found or not. */
  readonly wanted = new Set<string>();
  readonly #paths = new Map<string, string>();
  readonly #root: string;
  readonly #registry: PathRegistry;

  constructor(root: string, registry: PathRegistry) {
    this.#root = realpathSync(root);
    this.#registry = registry;
  }

  /** An SVG is not copied but embedded: as a file it could be opened by itself, and its scripts would then run. */
  image(file: string): { path: string; modified: number } | { dataUrl: string } | undefined {
    const found = this.#find(file);
    const extension = extname(found?.real ?? "").toLowerCase();
    if (found && extension === ".svg") {
      return { dataUrl: `data:image/svg+xml;base64,${readFileSync(found.real, "base64")}` };
    }
    const path = IMAGES.has(extension) ? this.download(file) : undefined;
    return found && path ? { path, modified: found.modified } : undefined;
  }

  /** The path of the file's copy in the site. */
  download(file: string): string | undefined {
    const found = this.#find(file);
    if (!found) return undefined;
    let path = this.#paths.get(found.real);
    if (!path) {
      const extension = extname(found.path);
      const stem = `${ATTACHMENT_FOLDER}/${found.path}`;
      path = INERT.has(extension.toLowerCase())
        ? this.#registry.claim(stem.slice(0, -extension.length), extension)
        : // Apache would still take `page.html.txt` for HTML, so the first extension loses its dot.
          this.#registry.claim(stem.replace(/\.(?=[^/]*$)/g, "_"), ".txt");
      this.#paths.set(found.real, path);
      this.copies.set(path, found.real);
    }
    return path;
  }

  #find(file: string): { real: string; path: string; modified: number } | undefined {
    this.wanted.add(file);
    try {
      const real = realpathSync(file);
      const path = relative(this.#root, real);
      // This takes in `..`, and keeps `.git` and `.env` from being published.
      if (isAbsolute(path) || path.split(sep).some((name) => name.startsWith("."))) return undefined;
      const stats = statSync(real);
      if (!stats.isFile() || stats.size > LARGEST_FILE) return undefined;
      accessSync(real, constants.R_OK);
      return { real, path: path.replaceAll(sep, "/"), modified: stats.mtimeMs };
    } catch {
      return undefined;
    }
  }
}
