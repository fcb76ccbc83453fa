// Only pages of `specproof serve` load this. It fetches the page again when the server says that the site changed.

const events = new URL("../.live/events", new URL(document.currentScript?.getAttribute("src") ?? "", location.href));

const CONTAINERS = "nav, main, article, section, div";

/** What the server last sent, before any script or reader changed it. */
let served = document.importNode(document.body, true);
let source: EventSource | undefined;
let isFetching = false;
let isBehind = false;

function panelsOf(node: Node): Map<string | undefined, HTMLDetailsElement> {
  const all = node instanceof Element ? [node, ...node.querySelectorAll("details")] : [];
  return new Map(all.filter((each) => each instanceof HTMLDetailsElement).map((panel) => [panel.dataset.key, panel]));
}

/** Replaces only what changed: that is quicker on a long page, and keeps the selection and the focus. */
function patch(shown: ChildNode, before: Node, after: Node): void {
  if (before.isEqualNode(after)) return;
  const isAlike =
    before.cloneNode().isEqualNode(after.cloneNode()) &&
    [before, after].every(({ childNodes }) => childNodes.length === shown.childNodes.length);
  if (isAlike && shown instanceof Element && shown.matches(CONTAINERS)) {
    for (const [index, child] of [...shown.childNodes].entries()) {
      patch(child, before.childNodes.item(index), after.childNodes.item(index));
    }
    return;
  }
  const fresh = document.importNode(after, true);
  const panels = panelsOf(shown);
  for (const [key, panel] of panelsOf(fresh)) panel.open = panels.get(key)?.open ?? panel.open;
  shown.replaceWith(fresh);
}

async function refresh(): Promise<void> {
  const response = await fetch(location.href, { cache: "no-store" });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (!page.querySelector(".live")) throw new Error("The answer is not a page of the site.");
  const { scrollX, scrollY } = window;
  for (const selector of [".brand", ".columns", ".live"]) {
    const [shown, before, after] = [document.body, served, page.body].map((body) => body.querySelector(selector));
    if (shown && before && after) patch(shown, before, after);
  }
  served = page.body;
  document.title = page.title;
  scrollTo(scrollX, scrollY);
  document.dispatchEvent(new Event("site-changed"));
}

function showOffline(): void {
  for (const body of [document.body, served]) {
    body.querySelector(".live")?.removeAttribute("data-revision");
    body.querySelector(".live details")?.setAttribute("data-verdict", "stale");
    body.querySelector(".live summary")?.replaceChildren("No answer from the server: this page may be out of date");
  }
}

/** One fetch at a time, so that an old page never replaces a newer one. */
async function catchUp(): Promise<void> {
  isBehind = true;
  if (isFetching) return;
  isFetching = true;
  while (isBehind) {
    isBehind = false;
    await refresh().catch(showOffline);
  }
  isFetching = false;
}

/** A browser opens only six connections to a server, so hidden tabs give theirs up. */
function listen(): void {
  source?.close();
  if (document.hidden) return;
  source = new EventSource(events);
  source.onmessage = ({ data }) => {
    if (data !== document.querySelector<HTMLElement>(".live")?.dataset.revision) void catchUp();
  };
  source.onerror = showOffline;
}

document.addEventListener("visibilitychange", listen);
listen();
