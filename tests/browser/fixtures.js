import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { serve } from "../../scripts/lib/site.js";
import { Host } from "./host.js";

export { expect };
export const VIEWS = [
  "recurrence",
  "fibonacci",
  "kronecker",
  "history",
  "quadratic",
  "squares",
  "hypothesis",
  "lemma",
  "notation",
  "corrections",
];

export class App {
  constructor(page, site) {
    Object.assign(this, {
      page,
      site,
      result: page.locator("[data-result]"),
      alert: page.getByRole("alert"),
      caption: page.locator(".caption"),
    });
  }

  /** Opens a link as a visitor finds it. */
  async visit(link = "") {
    await this.page.goto("about:blank");
    await this.page.goto(`${this.site}#${link}`);
    await this.settled();
  }

  /** Opens a link, and unfolds the options and the zoom tools. */
  async open(link = "") {
    await this.visit(link);
    await this.page.evaluate(() => {
      document.querySelector('.unfolds[aria-expanded="false"]')?.click();
      document.querySelector(".toolbar")?.setAttribute("open", "");
    });
    await this.settled();
  }

  settled = () => expect(this.page.locator("main")).toHaveAttribute("aria-busy", "false");
  field = (name) => this.page.locator(`[name="${name}"]`);
  button = (name) => this.page.getByRole("button", { name, exact: true });
  section = (id) => this.page.locator(`main [data-section="${id}"]`);
  canvas = (panel = "layers") => this.page.locator(`[data-panel="${panel}"] canvas`);
  pixels = (panel) => this.canvas(panel).evaluate((canvas) => canvas.toDataURL());
  hasFont = () => this.page.evaluate(() => [...document.fonts].some(({ status }) => status === "loaded"));
  expectResult = (value) => expect(this.result).toHaveAttribute("data-value", value);
  expectTerm = (value) => expect(this.section("entry").locator(".equation")).toHaveAttribute("data-value", value);
  expectRange = (value) => expect(this.section("range").locator(".equation")).toHaveAttribute("data-value", value);

  /** A key of the address, once the page has caught up. */
  async key(name) {
    await this.settled();
    const pair = new URL(this.page.url()).hash.split(/[#&]/).find((pair) => pair.startsWith(`${name}=`));
    return pair && decodeURIComponent(pair.slice(name.length + 1));
  }

  /** A point of the window, at shares of a panel's width and height. */
  async point(across, down = 0.4, panel = "layers") {
    await this.canvas(panel).scrollIntoViewIfNeeded();
    const box = await this.canvas(panel).boundingBox();
    return [box.x + across * box.width, box.y + down * box.height];
  }

  async drag(from, to) {
    await this.page.mouse.move(...(await this.point(from)));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.point(to)), { steps: 5 });
    await this.page.mouse.up();
  }

  async fromMenu(menu, name) {
    await this.page.locator(menu === "Export" ? ".actions summary" : "nav summary").click();
    await this.page.locator(".menu[open]").getByText(name, { exact: true }).first().click();
  }

  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.fromMenu("Export", name)]);
    return readFile(await download.path());
  }
}

/** Every test also shows that nothing throws, breaks the policy or leaves the site's folder. */
async function useApp(page, site, use) {
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "console",
    (message) => /panicked|Content Security Policy/.test(message.text()) && faults.push(message.text()),
  );
  page.on(
    "request",
    (request) => /^https?:/.test(request.url()) && !request.url().startsWith(site) && faults.push(request.url()),
  );
  await use(new App(page, site));
  expect(faults.filter((fault) => !fault.includes("on purpose"))).toEqual([]);
}

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const { url, close } = await serve("dist");
      await use(url);
      close();
    },
    { scope: "worker" },
  ],
  // A host for this test alone, which can be made to misbehave.
  // eslint-disable-next-line no-empty-pattern -- As above.
  host: async ({}, use) => {
    const host = await Host.start();
    await use(host);
    host.close();
  },
  app: ({ page, site }, use) => useApp(page, site, use),
  // The page on that host.
  hosted: ({ page, host }, use) => useApp(page, host.url, use),
});

export function fibonacci(n) {
  let [earlier, later] = [0n, 1n];
  for (let k = 0; k < n; k++) [earlier, later] = [later, earlier + later];
  return earlier;
}
