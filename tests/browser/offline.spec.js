// The offline file, and the hosted page without its host.

import { cpSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve, typeOf } from "../../scripts/lib/site.js";
import { App, expect, test } from "./fixtures.js";
import { blockPage, cut, html, silent, stall, status, whole } from "./host.js";

const SAVE = "The whole tool as one offline file";

/** Saves the offline file from the page's menu, and opens it. */
async function openSavedFile(app, outputDir) {
  const [download] = await Promise.all([app.page.waitForEvent("download"), app.fromMenu("Export", SAVE)]);
  expect(download.suggestedFilename()).toBe("hadamard-strips.html");
  const file = join(outputDir, download.suggestedFilename());
  await download.saveAs(file);
  await app.page.context().setOffline(true);
  const offline = new App(app.page, pathToFileURL(file).href);
  await offline.open("view=history&n=5");
  return offline;
}

/** A first visit, which lasts until the service worker has stored the site. */
async function visitUntilStored(app, link) {
  await app.visit(link);
  await app.page.waitForFunction(() => navigator.serviceWorker.controller);
}

test("the downloaded file is the whole tool, workers included", async ({ app, page }, { outputDir }) => {
  await app.open();
  const offline = await openSavedFile(app, outputDir);
  await offline.expectResult("76");
  expect(page.workers().length).toBeGreaterThan(0);
  await expect.poll(offline.hasFont).toBe(true);
  await offline.field("n").fill("6");
  await offline.expectResult("279");
  expect(await offline.key("n")).toBe("6");
  expect(JSON.parse(await offline.download("Report as JSON")).value).toBe("279");
  await expect(page.getByText(SAVE)).toHaveCount(0);
});

test("if the offline file cannot be had, the page says so and runs on", async ({ hosted, host, page }) => {
  host.fault(/strips\.html$/, cut, 1).fault(/strips\.html$/, blockPage);
  await hosted.visit();
  await hosted.fromMenu("Export", SAVE);
  await expect(page.locator(".toast")).toContainText("did not arrive");
  expect(host.count(/strips\.html$/)).toBe(2);
  await hosted.field("a").fill("1");
  await hosted.expectResult("21");
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  for (const [kind, refused] of [
    ["plain", /^$/],
    ["strict", /\.wasm$/],
    ["stricter", /\.(wasm|woff2|txt)$/],
  ]) {
    test(`after one visit to a ${kind} host, the page reloads and saves itself offline`, async ({
      hosted,
      host,
      page,
    }, { outputDir }) => {
      host.fault(refused, status(404));
      await visitUntilStored(hosted, "view=kronecker");
      host.close();
      // So that only the service worker can answer.
      await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
      await page.reload();
      await hosted.expectResult("225");
      if (kind !== "stricter") await expect.poll(hosted.hasFont).toBe(true);
      const offline = await openSavedFile(hosted, outputDir);
      await offline.expectResult("76");
    });
  }

  test("a first visit does not download the offline file", async ({ hosted, host }) => {
    await visitUntilStored(hosted);
    expect(host.count(/\.wasm$/)).toBeGreaterThan(0);
    expect(host.count(/strips\.html$/)).toBe(0);
  });

  test("the service worker tries its own downloads again", async ({ hosted, host }) => {
    host
      .fault(/service-worker/, cut, 1)
      .fault(/\.wasm$/, whole, 1)
      .fault(/\.wasm$/, cut, 2);
    await visitUntilStored(hosted);
    expect(host.count(/\.wasm$/)).toBe(4);
  });

  test("the service worker does not store a filter's page as the script", async ({ hosted, host }) => {
    host.fault(/^page-.*js$/, whole, 1).fault(/^page-.*js$/, blockPage, 1);
    await visitUntilStored(hosted);
    await hosted.visit("view=squares");
    await hosted.expectResult("1873");
  });

  test("if a newer version does not arrive, the stored copy is offered", async ({ hosted, host, page }) => {
    await visitUntilStored(hosted);
    const newer = readFileSync("dist/index.html", "utf8").replace('src="page-', 'src="page-new');
    host.fault(/index/, html(newer));
    host.fault(/./, status(503));
    await page.goto("about:blank");
    await page.goto(`${host.url}#view=squares`);
    await page.getByRole("link", { name: "Open the stored copy" }).click();
    await hosted.expectResult("1873");
  });

  for (const fault of [silent, stall, cut, status(503)]) {
    test(`a return visit gets the stored page if the host's answer is "${fault.name}"`, async ({ hosted, host }) => {
      await visitUntilStored(hosted);
      host.fault(/./, fault);
      await hosted.visit("view=squares");
      await hosted.expectResult("1873");
    });
  }

  for (const [kind, fault] of Object.entries({ silent, strict: status(404) })) {
    test(`a newer page gets its module past the old service worker, from a ${kind} host`, async ({ hosted, host }) => {
      await visitUntilStored(hosted);
      // The module's version is in the script and in the offline file. The service worker stays the old one.
      const [, version] = readFileSync("dist/hadamard-strips.html", "utf8").match(/data-version="(\w+)"/);
      const newer = (response, name) => {
        const content = readFileSync(`dist/${name.replace("-new", "-")}`, "latin1");
        const text = content.replaceAll(version, `new${version}`).replace(/page-(\w{12}\.js)/, "page-new$1");
        response
          .writeHead(200, { "Content-Type": typeOf(name) })
          .end(name.endsWith(".wasm") ? content : text, "latin1");
      };
      host.fault(/\.wasm$/, fault, 1).fault(/\.html$|-new/, newer);
      await hosted.visit("view=squares");
      await hosted.expectResult("1873");
      expect(host.count(/-new.*\.wasm$/)).toBe(kind === "silent" ? 2 : 1);
      expect(host.count(/strips\.html$/)).toBe(kind === "silent" ? 0 : 1);
    });
  }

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
    await visitUntilStored(app);

    const [cache] = (await page.evaluate(() => caches.keys()))[0].match(/\w+$/);
    // A deployment gives every changed file a new name, and removes the old one.
    const renamed = (text) => text.replace(/page-([0-9a-f]{12})/g, "page-new$1").replace(cache, "new");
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
