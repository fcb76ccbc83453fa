import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** Loads a CommonJS dependency at its first use, from code that cannot await. Start-up counts. */
export const requireLazily = createRequire(import.meta.url);

/** The absolute path of a file that ships in this package. */
export function packagePath(...parts: string[]): string {
  return join(dirname(requireLazily.resolve("specproof/package.json")), ...parts);
}

export function packageVersion(): string {
  const manifest: { version: string } = requireLazily("specproof/package.json");
  return manifest.version;
}
