import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { stringifyJson } from "../src/parser/json.js";
import { packagePath } from "../src/parser/package.js";
import type { Content } from "./output.js";
import type { Page } from "./page.js";
import { contentsPage } from "./pages/contents.js";
import { documentPage } from "./pages/document.js";
import { frontPage, topAliasPage } from "./pages/front.js";
import { implementationPage } from "./pages/implementation.js";
import { layout, type PageContent } from "./pages/layout.js";
import { uncoveredPage } from "./pages/uncovered.js";
import { PATHS } from "./paths.js";
import { readmeBadge } from "./results/readme-badge.js";
import { searchIndex } from "./search-index.js";
import type { Site } from "./site.js";
import { tallyOn } from "./verdicts/scoreboard.js";

/** Every file of the site but its attachments, which are known once the pages are made. Each is made on demand. */
export function filesOf(site: Site): Map<string, () => Content> {
  const files = new Map<string, () => Content>();
  const addPage = (path: string, content: (page: Page) => PageContent) =>
    files.set(path, () => layout({ site, path }, content({ site, path })));
  const addJson = (path: string, data: unknown) => files.set(path, () => `${stringifyJson(data, 2)}\n`);

  addPage(PATHS.front, frontPage);
  if (site.topAlias) addPage(site.topAlias, topAliasPage);
  addPage(PATHS.contents, contentsPage);
  addPage(PATHS.uncovered, uncoveredPage);
  for (const chapter of site.chapters) {
    if (chapter !== site.top) addPage(chapter.path, (page) => documentPage(page, chapter));
  }
  for (const entrant of site.entrants) {
    const { implementation, badge, badges } = entrant;
    addPage(entrant.page, (page) => implementationPage(page, entrant));
    addJson(entrant.results, implementation.run);
    files.set(badge, () => readmeBadge(implementation.name, tallyOn(site.scoreboard.everything, implementation)));
    for (const [{ chapter, scope }, path] of badges) {
      files.set(path, () => readmeBadge(chapter.title, tallyOn(scope, implementation)));
    }
  }
  addJson(PATHS.fixtures, { version: 1, fixtures: site.fixtures });
  files.set(PATHS.searchIndex, () => searchIndex(site));

  const theme = packagePath("dist", "theme");
  for (const name of readdirSync(theme)) {
    if (site.overlay || name !== "live.js") files.set(`${PATHS.theme}/${name}`, () => readFileSync(join(theme, name)));
  }
  // GitHub Pages would otherwise drop every name that starts with an underscore.
  files.set(".nojekyll", () => "");
  return files;
}
