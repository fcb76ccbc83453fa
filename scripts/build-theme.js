import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const FONTS = ["inter", "jetbrains-mono", "source-serif-4"];

/** Writes the site's styles, scripts and fonts to `folder`. */
export async function buildTheme(folder) {
  await build({
    entryPoints: { site: "site/client/main.ts", live: "site/client/live.ts" },
    outdir: folder,
    bundle: true,
    // Classic scripts: browsers refuse modules on a page that is opened from a file.
    format: "iife",
    target: "es2020",
    logLevel: "warning",
  });
  await build({
    entryPoints: { site: "site/theme/index.css" },
    outdir: folder,
    bundle: true,
    minify: true,
    target: ["chrome114", "firefox125", "safari17"],
    loader: { ".woff2": "file", ".svg": "dataurl" },
    assetNames: "[name]",
    logLevel: "warning",
  });
  copyFileSync("site/theme/icons/icon.svg", join(folder, "icon.svg"));
  const licences = FONTS.map((font) =>
    readFileSync(new URL(import.meta.resolve(`@fontsource-variable/${font}/LICENSE`))),
  );
  writeFileSync(join(folder, "font-licences.txt"), licences.join("\n\n"));
}
