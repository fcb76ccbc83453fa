import type { Element, Properties } from "hast";
import { type Child, h } from "../html.js";
import { GENERATOR } from "../output.js";
import { link, type Page, unseen } from "../page.js";
import { hrefTo, PATHS } from "../paths.js";
import { serialize } from "../serialize.js";
import { sidebar } from "./sidebar.js";

export interface PageContent {
  title: string;
  main: Child;
  outline?: Element | undefined;
  /** The path of the page that the browser should go on to. */
  forward?: string;
}

function head(page: Page, { title, forward }: PageContent): Element {
  const { site } = page;
  const asset = (name: string) => hrefTo(page.path, { path: `${PATHS.theme}/${name}` });
  return h(
    "head",
    h("meta", { charSet: "utf-8" }),
    h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    h("meta", { name: "generator", content: GENERATOR }),
    site.settings.description ? h("meta", { name: "description", content: site.settings.description }) : null,
    forward ? h("meta", { "http-equiv": "refresh", content: `0; url=${hrefTo(page.path, { path: forward })}` }) : null,
    h("title", title === site.title ? title : `${title} · ${site.title}`),
    h("link", { rel: ["icon"], href: asset("icon.svg") }),
    h("link", { rel: ["stylesheet"], href: asset("site.css") }),
    // Not deferred: it sets the theme before the first paint.
    h("script", { src: asset("site.js") }),
    site.overlay ? h("script", { src: asset("live.js"), defer: true }) : null,
  );
}

function search(): Element {
  const input = h("input", {
    type: "search",
    placeholder: "Search",
    autoComplete: ["off"],
    spellCheck: "false",
    role: "combobox",
    ariaLabel: "Search",
    ariaExpanded: "false",
    ariaControls: ["site.hits"],
    ariaAutoComplete: "list",
  });
  const hits = h("div", { id: "site.hits", role: "listbox", ariaLabel: "Search results" });
  const panel = h("div.hits", { hidden: true }, h("p", { role: "status" }), hits);
  return h("div.search.needs-script", { role: "search" }, input, h("kbd", { ariaHidden: "true" }, "/"), panel);
}

function masthead(page: Page, hasOutline: boolean): Element {
  const button = (name: string, label: string, properties: Properties) =>
    h(`button.tool.${name}`, { type: "button", title: label, ...properties }, unseen(label));
  return h(
    "header.masthead",
    h("a.skip", { href: "#site.main" }, "Skip to the content"),
    button("menu", "Site navigation", { popoverTarget: "site.sidebar" }),
    link(page, { path: PATHS.front }, h("span", page.site.title), { className: ["brand"] }),
    search(),
    button("theme.needs-script", "Switch between light and dark", { dataAction: "theme" }),
    hasOutline ? button("sections", "On this page", { popoverTarget: "site.outline" }) : null,
  );
}

export function layout(page: Page, content: PageContent): string {
  const { main, outline } = content;
  const html = h(
    "html",
    { lang: page.site.settings.language ?? "en" },
    head(page, content),
    h(
      "body",
      masthead(page, outline !== undefined),
      h("div.columns", sidebar(page), h("main", { id: "site.main" }, main), outline),
      page.site.overlay?.(page),
    ),
  );
  return `<!doctype html>\n${serialize(html)}\n`;
}
