import { cpSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/lib/site.js";
import { App, expect, test } from "./fixtures.js";

test("the downloaded file is the whole tool, workers included", async ({ app, page, context }, { outputDir }) => {
  await app.open();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    app.fromMenu("Export", "The whole tool as one offline file"),
  ]);
  const file = join(outputDir, download.suggestedFilename());
  await download.saveAs(file);
  await context.setOffline(true);
  const offline = new App(page, pathToFileURL(file).href);
  await offline.open("view=history&n=5");
  await offline.expectResult("76");
  expect(page.workers().length).toBeGreaterThan(0);
  expect(await page.evaluate(async () => (await document.fonts.load("1em 'STIX Two Math'")).length)).toBe(1);
  await offline.field("n").fill("6");
  await offline.expectResult("279");
  expect(await offline.key("n")).toBe("6");
  expect(JSON.parse(await offline.download("Report as JSON")).value).toBe("279");
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("a copy of the site works offline after one visit, and takes a new deployment whole", async ({ page }, {
    outputDir,
  }) => {
    cpSync("dist", outputDir, { recursive: true });
    const server = await serve(outputDir);
    const app = new App(page, server.url);
    const stored = () =>
      page.evaluate(async () =>
        (await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys())))
          .flat()
          .map((request) => request.url),
      );
    await app.open();
    await page.waitForFunction(() => navigator.serviceWorker.controller);

    // A deployment gives every changed file a new name, and removes the old one.
    const renamed = (text) =>
      text.replace(/(page-|part\d-)([0-9a-f]{12})/g, "$1new$2").replace('CACHE = "', 'CACHE = "new');
    for (const name of readdirSync(outputDir)) {
      if (/\.(js|html)$/.test(name))
        writeFileSync(join(outputDir, name), renamed(readFileSync(join(outputDir, name), "utf8")));
      renameSync(join(outputDir, name), join(outputDir, renamed(name)));
    }
    await app.open("view=kronecker");
    await app.expectResult("225");
    await expect(page.locator("script[src]")).toHaveAttribute("src", /page-new/);
    // The host goes back to an index.html that it had kept, whose files are gone.
    cpSync("dist/index.html", join(outputDir, "index.html"));
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    const deployed = readdirSync(outputDir).filter((name) => /-new|\.woff2$/.test(name));
    await expect.poll(async () => (await stored()).map((url) => basename(url)).sort()).toEqual(deployed.sort());

    server.close();
    await app.open("view=squares");
    await app.expectResult("1873");
    await expect(page.locator("script[src]")).toHaveAttribute("src", /page-new/);
  });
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

test("a host that refuses the module's file type still starts the page", async ({ app, page }) => {
  await page.route("**/*.wasm", (route) => route.fulfill({ status: 404 }));
  await app.open();
  await app.expectResult("9976");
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
