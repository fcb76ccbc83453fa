// Only pages of `specproof serve` load this. It fetches the page again when the server says that the site changed.

const events = new URL("../.live/events", new URL(document.currentScript?.getAttribute("src") ?? "", location.href));

const PARTS = [".brand", ".sidebar", "main", ".outline", ".live"];

/** What the server last sent for each part, before any script added to it. */
const served = new Map(PARTS.map((selector) => [selector, document.querySelector(selector)?.outerHTML ?? ""]));
let source: EventSource | undefined;
let isFetching = false;
let isBehind = false;

function panelsOf(part: Element): Map<string | undefined, HTMLDetailsElement> {
  const panels = part.querySelectorAll<HTMLDetailsElement>("details[data-key]");
  return new Map([...panels].map((panel) => [panel.dataset.key, panel]));
}

function replace(selector: string, page: Document): void {
  const [old, fresh] = [document.querySelector(selector), page.querySelector(selector)];
  const html = fresh?.outerHTML ?? "";
  if (served.get(selector) === html) return;
  served.set(selector, html);
  if (!fresh) old?.remove();
  else if (!old) document.querySelector(".columns")?.append(fresh);
  else {
    const panels = panelsOf(old);
    for (const [key, panel] of panelsOf(fresh)) panel.open = panels.get(key)?.open ?? panel.open;
    const { scrollTop } = old;
    old.replaceWith(fresh);
    fresh.scrollTop = scrollTop;
  }
}

async function refresh(): Promise<void> {
  const response = await fetch(location.href, { cache: "no-store" });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const { scrollX, scrollY } = window;
  for (const selector of PARTS) replace(selector, page);
  document.title = page.title;
  scrollTo(scrollX, scrollY);
  document.dispatchEvent(new Event("site-changed"));
}

function showOffline(): void {
  served.delete(".live");
  document.querySelector(".live details")?.setAttribute("data-verdict", "stale");
  document.querySelector(".live summary")?.replaceChildren("The server is gone: this page may be out of date");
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
    if (data !== document.querySelector<HTMLElement>(".live")?.dataset.revision || !served.has(".live")) void catchUp();
  };
  source.onerror = showOffline;
}

document.addEventListener("visibilitychange", listen);
listen();
