import { expect, onTestFinished, test } from "vitest";
import { scratch, writeFiles } from "../../site/fixtures.js";
import { doubling, projectFiles, served } from "../../site/served.js";
import { launchChromium, violationsOf } from "./browser.js";

const filler = "Some words.\n\n".repeat(40);
const spec = (expected, more = "") =>
  `Title\n=====\n\n${filler}${doubling("three", 3, expected)}${filler}End${more}.\n`;

test("an edit turns a badge red and then green, in place", async () => {
  const root = scratch({ ...projectFiles(), "specs/a.rst": spec(6) });
  const { url } = await served(root);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const badge = (status) => page.locator(`[data-case="specs/a#three"][data-status="${status}"]`).waitFor();

  await page.goto(`${url}specs/a.html`);
  await badge("pass");
  await page.getByText("YAML").click();
  await page.evaluate("scrollTo(0, 1500)");

  writeFiles(root, { "specs/a.rst": spec(7, " *loose") });
  await badge("fail");
  await page.getByText("1 finding here").waitFor();
  expect(await page.getByRole("complementary").innerText()).toContain("End *loose.");
  expect(await page.evaluate("scrollY")).toBe(1500);
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    expect(await violationsOf(page)).toEqual([]);
  }

  writeFiles(root, { "specs/a.rst": spec(6) });
  await badge("pass");
  await page.getByText("Live: up to date").waitFor();
  expect([await page.evaluate("scrollY"), await page.locator(".source[open]").count()]).toEqual([1500, 1]);
});
