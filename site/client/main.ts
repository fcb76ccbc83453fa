import { copyCode, enhance, foldCases, openFailures, openTarget, trackOutline } from "./reading.js";
import { startSearch } from "./search.js";
import { followTheme, switchTheme } from "./theme.js";

const ACTIONS: Record<string, (button: HTMLElement) => unknown> = {
  theme: switchTheme,
  fold: foldCases,
  copy: copyCode,
};
const assets = new URL(".", new URL(document.currentScript?.getAttribute("src") ?? "", location.href));

document.documentElement.classList.add("has-script");
followTheme();

document.addEventListener("DOMContentLoaded", () => {
  startSearch(assets);
  enhance();
  openTarget();
});
document.addEventListener("site-changed", enhance);
document.addEventListener("click", ({ target }) => {
  const button = target instanceof Element ? target.closest<HTMLElement>("[data-action]") : null;
  if (button) ACTIONS[button.dataset.action ?? ""]?.(button);
});
addEventListener("hashchange", openTarget);
addEventListener("beforeprint", openFailures);
addEventListener("scroll", trackOutline, { passive: true });
