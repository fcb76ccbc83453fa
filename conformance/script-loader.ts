// Node 20 cannot run TypeScript. These module hooks let an adapter script run as it is, with no build and even with no
// specproof installed beside it.
import { existsSync, readFileSync } from "node:fs";
import { type LoadHook, type ResolveHook, register } from "node:module";
import { isMainThread } from "node:worker_threads";

// Node loads this file a second time, in the thread where hooks run.
if (isMainThread) {
  const [, script = ""] = process.argv;
  if (!existsSync(script)) {
    console.error(`There is no script ${script}.`);
    process.exit(1);
  }
  register(import.meta.url);
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    if (specifier.startsWith("specproof/")) return next(specifier, { ...context, parentURL: import.meta.url });
    if (!/^\..*\.m?js$/.test(specifier)) throw error;
    return next(specifier.replace(/js$/, "ts"), context);
  }
};

export const load: LoadHook = async (url, context, next) => {
  if (!/^file:.*\.m?ts$/.test(url)) return next(url, context);
  const { transform } = await import("sucrase");
  const options = { transforms: ["typescript" as const], disableESTransforms: true, filePath: url };
  return { format: "module", source: transform(readFileSync(new URL(url), "utf8"), options).code, shortCircuit: true };
};
