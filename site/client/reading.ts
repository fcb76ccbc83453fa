import { element } from "./element.js";

export function foldCases(): void {
  document.documentElement.classList.toggle("folded");
  labelFoldButton();
}

function labelFoldButton(): void {
  const button = document.querySelector("[data-action=fold]");
  const isFolded = document.documentElement.classList.contains("folded");
  if (button) button.textContent = isFolded ? "Show the cases’ steps" : "Hide the cases’ steps";
}

export async function copyCode(button: HTMLElement): Promise<void> {
  const copying = navigator.clipboard.writeText(button.parentElement?.querySelector("code")?.textContent ?? "");
  button.textContent = await copying.then(
    () => "Copied",
    () => "Not allowed",
  );
  setTimeout(() => button.replaceChildren("Copy"), 1500);
}

/** Marks the section being read in the outline. */
export function trackOutline(): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>(".outline a")];
  const current = links.findLast((link) => {
    const section = document.getElementById(decodeURIComponent(link.hash.slice(1)));
    return section && section.getBoundingClientRect().top < 100;
  });
  if (current?.ariaCurrent) return;
  for (const link of links) link.ariaCurrent = link === current ? "location" : null;
  reveal(current, ".outline");
}

/** Scrolls a column, and never the page, until the link is in sight. */
function reveal(link: HTMLElement | null | undefined, selector: string): void {
  const column = link?.closest(selector);
  if (!link || !column) return;
  const top = link.offsetTop - column.scrollTop;
  if (top < 0 || top > column.clientHeight - 60) column.scrollTop = link.offsetTop - column.clientHeight / 2;
}

/** Not every browser opens a panel for a link that leads into it. */
export function openTarget(): void {
  const panel = document.querySelector(":target")?.closest("details");
  if (panel) panel.open = true;
  for (const drawer of document.querySelectorAll<HTMLElement>(":popover-open")) drawer.hidePopover();
}

export function openFailures(): void {
  for (const panel of document.querySelectorAll<HTMLDetailsElement>(".failure")) panel.open = true;
}

/** Adds what needs script to a page that has just been loaded, or replaced by the live server. */
export function enhance(): void {
  for (const block of navigator.clipboard ? document.querySelectorAll(".copyable:not(:has(> button))") : []) {
    block.append(element("button", { type: "button", "data-action": "copy" }, "Copy"));
  }
  labelFoldButton();
  trackOutline();
  reveal(document.querySelector<HTMLElement>(".sidebar [aria-current]"), ".sidebar");
}
