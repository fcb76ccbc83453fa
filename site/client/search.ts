import { element } from "./element.js";
import { excerptOf, fold, type Passage, passagesOf, rank, type SearchIndex, wordsOf } from "./ranking.js";

declare global {
  interface DocumentEventMap {
    "search-index": CustomEvent<SearchIndex>;
  }
}

const SHOWN = 20;

function marked(text: string, words: string[]): (Node | string)[] {
  const pattern = new RegExp(words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|"), "g");
  const parts: (Node | string)[] = [];
  let end = 0;
  for (const { index, 0: match } of fold(text).matchAll(pattern)) {
    parts.push(text.slice(end, index), element("mark", {}, text.slice(index, index + match.length)));
    end = index + match.length;
  }
  return [...parts, text.slice(end)];
}

function hitOf(passage: Passage, index: number, words: string[], site: URL): HTMLElement {
  const { href, title, heading } = passage;
  return element(
    "a",
    { id: `site.hit.${index}`, role: "option", href: new URL(href, site).href },
    element("b", {}, ...marked(title, words)),
    ...marked(heading && ` › ${heading}`, words),
    element("span", { class: "aside" }, ...marked(excerptOf(passage, words), words)),
  );
}

function isTyping({ target, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return ctrlKey || metaKey || altKey || target instanceof HTMLInputElement;
}

/** `assets` is the address of the theme's folder. The index is loaded when the reader first turns to the box. */
export function startSearch(assets: URL): void {
  const box = document.querySelector<HTMLElement>(".search");
  const input = box?.querySelector("input");
  const panel = box?.querySelector<HTMLElement>(".hits");
  const [status, list] = panel?.children ?? [];
  if (!box || !input || !panel || !status || !list) return;
  let passages: Passage[] | undefined;
  let script: HTMLElement | undefined;
  let selected = 0;

  const select = (index: number) => {
    const hits = [...list.children];
    selected = (index + hits.length) % hits.length;
    for (const [each, hit] of hits.entries()) hit.ariaSelected = String(each === selected);
    input.setAttribute("aria-activedescendant", hits[selected]?.id ?? "");
    if (index === 0) panel.scrollTop = 0;
    else hits[selected]?.scrollIntoView({ block: "nearest" });
  };
  const show = (isShown: boolean) => {
    panel.hidden = !isShown;
    input.ariaExpanded = String(isShown);
  };
  const load = () => {
    if (script) return;
    script = element("script", { src: new URL("search-index.js", assets).href });
    script.onerror = () => status.replaceChildren("The search index could not be loaded.");
    document.head.append(script);
  };
  const update = () => {
    load();
    const words = wordsOf(input.value);
    const hits = passages && words.length > 0 ? rank(passages, words) : [];
    const count = hits.length > SHOWN ? `The best ${SHOWN} of ${hits.length}` : hits.length || "No";
    status.textContent = passages ? `${count} ${hits.length === 1 ? "result" : "results"}` : "Loading…";
    list.replaceChildren(...hits.slice(0, SHOWN).map((hit, index) => hitOf(hit, index, words, new URL("..", assets))));
    show(words.length > 0 && document.activeElement === input);
    select(0);
  };

  document.addEventListener("search-index", ({ detail }) => {
    passages = passagesOf(detail);
    update();
  });
  document.addEventListener("site-changed", () => {
    script?.remove();
    script = undefined;
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || isTyping(event)) return;
    event.preventDefault();
    input.focus();
  });
  input.addEventListener("focus", update);
  input.addEventListener("input", update);
  input.addEventListener("keydown", (event) => {
    if (event.key === "ArrowDown" || event.key === "ArrowUp") select(selected + (event.key === "ArrowUp" ? -1 : 1));
    else if (event.key === "Enter" && !event.isComposing)
      list.querySelector<HTMLElement>("[aria-selected=true]")?.click();
    else if (event.key === "Escape") input.blur();
    else return;
    event.preventDefault();
  });
  // Pressing on a hit would take the focus from the box, and so close the list before the click.
  panel.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", () => input.blur());
  box.addEventListener("focusout", ({ relatedTarget }) => {
    if (!(relatedTarget instanceof Node && box.contains(relatedTarget))) show(false);
  });
}
