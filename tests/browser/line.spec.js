// A first visit on a line that breaks, stalls or crawls.

import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./fixtures.js";
import { blockPage, cut, silent, slowly, stall, status } from "./host.js";

const MODULE = /\.wasm$/;
const SCRIPT = /^page-.*\.js$/;
const FONT = /\.woff2$/;
const OFFLINE_FILE = /strips\.html$/;
const HANOI = "rule=T(n)=2T(n-1)+1,T(0)=0&n=7";

/** A stalled script holds back the events that `goto` waits for by default. */
const begin = ({ page, site }) => page.goto(`${site}#${HANOI}`, { waitUntil: "commit" });

for (const [name, files] of Object.entries({ module: MODULE, script: SCRIPT })) {
  for (const fault of [cut, stall, silent, status(503)]) {
    test(`the ${name} is asked for again after "${fault.name}"`, async ({ hosted, host, page }) => {
      host.fault(files, fault, 1);
      await begin(hosted);
      await hosted.expectResult("127");
      await expect(page.locator("[data-solution]")).toHaveAttribute("data-value", "2^n - 1");
      await expect(hosted.canvas()).toBeVisible();
      await expect(page.locator("#splash")).toBeHidden();
      await expect(page.locator('[role="alert"]')).toHaveCount(0);
      expect(host.count(files)).toBe(2);
      expect(host.count(OFFLINE_FILE)).toBe(0);
    });
  }

  test(`if the ${name} never arrives, the page says so, and Reload keeps the scene`, async ({ hosted, host, page }) => {
    host.fault(files, cut).fault(OFFLINE_FILE, cut);
    await begin(hosted);
    await expect(page.getByRole("status")).toContainText("Trying again");
    await expect(hosted.alert).toContainText("could not be loaded");
    await expect(page.getByRole("progressbar")).toBeHidden();
    await expect(page.getByText("stored copy")).toBeHidden();
    expect((await new AxeBuilder({ page }).withTags(["wcag2a", "wcag2aa"]).analyze()).violations).toEqual([]);
    host.mend();
    await hosted.button("Reload").click();
    await hosted.expectResult("127");
  });

  test(`while the ${name} stalls, the reader has a progress bar and can reload`, async ({ hosted, host, page }) => {
    host.fault(files, stall);
    await begin(hosted);
    await expect(page.getByRole("progressbar")).toBeVisible();
    await expect(hosted.button("Reload")).toBeVisible();
    host.mend();
    await hosted.button("Reload").click();
    await hosted.expectResult("127");
    expect(host.count(/index\.html/)).toBe(2);
  });
}

test("the bar shows how much has arrived, on a strict host too", async ({ hosted, host, page }) => {
  const share = () => page.getByRole("progressbar").evaluate((bar) => bar.position);
  host.fault(MODULE, stall);
  await begin(hosted);
  await expect.poll(share).toBeCloseTo(0.5, 1);
  host.mend();
  host.fault(MODULE, status(404)).fault(OFFLINE_FILE, stall);
  await page.reload({ waitUntil: "commit" });
  await expect.poll(() => host.count(OFFLINE_FILE)).toBe(1);
  await expect.poll(share).toBeCloseTo(0.5, 1);
});

test("a slow download is not taken for a stalled one", async ({ hosted, host }) => {
  host.fault(MODULE, slowly(12));
  await begin(hosted);
  await hosted.expectResult("127");
  expect(host.count(MODULE)).toBe(1);
});

test("a script that needs longer than the first attempts allow arrives in the end", async ({ hosted, host }) => {
  host.fault(SCRIPT, status(503), 3).fault(SCRIPT, slowly(12));
  await begin(hosted);
  await hosted.expectResult("127");
  expect(host.count(SCRIPT)).toBe(4);
});

test("a filter's page is not taken for the script", async ({ host, page }) => {
  host.fault(SCRIPT, blockPage, 1);
  await page.goto(`${host.url}#${HANOI}`);
  await expect(page.locator("[data-result]")).toHaveAttribute("data-value", "127");
});

test("on a strict host, a cut offline file is asked for again", async ({ hosted, host }) => {
  host.fault(MODULE, status(404)).fault(OFFLINE_FILE, cut, 2);
  await begin(hosted);
  await hosted.expectResult("127");
  expect(host.count(OFFLINE_FILE)).toBe(3);
});

test("the offline file itself offers Reload while it stalls", async ({ hosted, host, page }) => {
  host.fault(OFFLINE_FILE, stall, 1);
  await page.goto(`${host.url}hadamard-strips.html#${HANOI}`, { waitUntil: "commit" });
  await hosted.button("Reload").click();
  await hosted.expectResult("127");
});

test("a page that has given up starts by itself when the browser is online again", async ({
  hosted,
  host,
  context,
}) => {
  host.fault(MODULE, status(404)).fault(OFFLINE_FILE, status(404));
  await begin(hosted);
  await expect(hosted.alert).toContainText("the server answered 404");
  host.mend();
  await context.setOffline(true);
  await context.setOffline(false);
  await hosted.expectResult("127");
});

test("the page does not wait for its font, and asks for it again", async ({ hosted, host }) => {
  host.fault(FONT, stall);
  await begin(hosted);
  await hosted.expectResult("127");
  expect(await hosted.hasFont()).toBe(false);
  host.mend();
  await expect.poll(hosted.hasFont).toBe(true);
});

test("a font that was given up is asked for when the browser is online again", async ({ hosted, host, context }) => {
  host.fault(FONT, status(404), 1);
  await hosted.visit();
  expect(await hosted.hasFont()).toBe(false);
  await context.setOffline(true);
  await context.setOffline(false);
  await expect.poll(hosted.hasFont).toBe(true);
});

test("once the page runs, nothing that it does needs the host", async ({ hosted, host, page }) => {
  await hosted.visit();
  await expect.poll(hosted.hasFont).toBe(true);
  host.fault(/./, silent);
  const before = [...host.requests];

  await hosted.fromMenu("More", "Gallery of examples");
  const tiles = page.locator(".thumbnail");
  await expect(tiles.first()).toBeVisible();
  await expect(tiles.locator("img")).toHaveCount(await tiles.count(), { timeout: 60_000 });
  await page.keyboard.press("Escape");
  await page.evaluate(() => (location.hash = "rule=1,1,2,5,14,42,132,429&n=8"));
  await hosted.expectResult("1430");
  expect(JSON.parse(await hosted.download("Report as JSON")).value).toBe("1430");
  expect(host.requests).toEqual(before);
});
