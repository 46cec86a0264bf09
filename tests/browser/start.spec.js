// The start in browsers, frames and hosts that withhold something.

import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures.js";
import { blockPage, cut, html, status } from "./host.js";

for (const refusal of [status(404), status(503), blockPage, cut]) {
  test(`a host that answers "${refusal.name}" for the module still starts the page`, async ({ hosted, host }) => {
    host.fault(/\.wasm$/, refusal);
    await hosted.visit();
    await hosted.expectResult("9976");
    expect(host.count(/strips\.html$/)).toBe(1);
  });
}

test("a script that the host puts in is not taken for the page's own", async ({ host, page }) => {
  const injected = readFileSync("dist/index.html", "utf8").replace("<head>", '<head><script src="filter.js"></script>');
  host.fault(/index/, html(injected));
  await page.clock.install();
  await page.goto(host.url);
  await expect(page.locator("[data-result]")).toBeVisible();
  await page.clock.runFor(20_000);
  await expect(page.locator('script[src*="filter"]')).toHaveCount(1);
});

test("a host's own policy, which forbids all inline code, leaves the page whole", async ({ host, page }) => {
  const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:; img-src data:";
  host.headers["Content-Security-Policy"] = policy;
  await page.goto(host.url);
  await expect(page.locator("[data-result]")).toHaveAttribute("data-value", "9976");
  await expect(page.locator(".card").first()).toHaveCSS("border-radius", "10px");
  await expect(page.locator("#splash")).toBeHidden();
});

test("the page's own policy stops inline code that is not its own", async ({ page, site }) => {
  await page.goto(site);
  const hasRun = await page.evaluate(() => {
    document.head.appendChild(document.createElement("script")).textContent = "window.hasRun = true";
    return "hasRun" in window;
  });
  expect(hasRun).toBe(false);
});

test("without WebAssembly, or without its file, the page says so", async ({ app, page, site }) => {
  await page.route(/\.wasm$|strips\.html$/, (route) => route.fulfill({ status: 404 }));
  await page.goto(site);
  await expect(app.alert).toContainText("could not be loaded");
  await page.unrouteAll();
  await app.button("Reload").click();
  await app.expectResult("9976");
  await page.addInitScript(() => delete window.WebAssembly);
  await page.reload();
  await expect(app.alert).toContainText("WebAssembly turned off");
});

test("a browser without MathML is told that it is too old", async ({ app, page, site }) => {
  await page.addInitScript(() => delete window.MathMLElement);
  await page.goto(site);
  await expect(app.alert).toContainText("too old");
  await expect(app.result).toHaveCount(0);
});

test("the page works in a frame that allows only scripts", async ({ page, site }) => {
  // Such a frame has no origin, so its host must allow any, as GitHub Pages does.
  await page.route(`${site}**`, async (route) => {
    if (route.request().url().endsWith("course.html"))
      return route.fulfill({
        contentType: "text/html",
        body: `<iframe sandbox="allow-scripts" width="1200" height="800" src="./#view=history&n=5"></iframe>`,
      });
    const response = await route.fetch();
    await route.fulfill({ response, headers: { ...response.headers(), "Access-Control-Allow-Origin": "*" } });
  });
  await page.goto(`${site}course.html`);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator("[data-result]")).toHaveAttribute("data-value", "76");
  await expect(frame.locator("[data-result]")).toBeVisible();
  await expect(frame.locator("#splash")).toBeHidden();
});

test("until the first picture is there, a placeholder stands in for it", async ({ app, page, site }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    const released = new Promise((resolve) => (window.release = resolve));
    Worker.prototype.postMessage = function (...message) {
      released.then(() => post.apply(this, message));
    };
  });
  await page.goto(site);
  await expect(page.locator(".placeholder")).toBeVisible();
  await page.evaluate(() => window.release());
  await expect(app.canvas()).toBeVisible();
  await expect(page.locator(".placeholder")).toHaveCount(0);
});

test("if no worker can start, the page offers to compute by itself", async ({ app, page }) => {
  await page.addInitScript(() => {
    window.Worker = function () {
      throw new Error("refused on purpose");
    };
  });
  await app.open();
  await expect(app.alert).toContainText("worker failed");
  await app.button("Compute on the page").click();
  await app.expectResult("9976");
  await app.field("a").fill("1");
  await app.expectResult("21");
});

test("a worker that dies is reported and replaced", async ({ app, page }) => {
  await app.open();
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      self.onmessage = () => {
        throw new Error("died on purpose");
      };
    });
  }
  await app.field("n").fill("9");
  await expect(app.alert).toContainText("worker failed");
  await expect(app.field("n")).toHaveValue("9");
  await app.button("Try again").click();
  await app.expectResult("81201");
});
