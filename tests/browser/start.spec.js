// A first visit on a slow line, where the page starts before the later parts of the module are there.

import { expect, test } from "./fixtures.js";

/** Lets the first part arrive slowly, and holds back the others. Returns what lets them go, or fail. */
async function holdLaterParts(page, firstMillis = 700) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const blocking = [];
  await page.route("**/*.wasm", async (route) => {
    if (route.request().url().includes("/part0-")) await new Promise((resolve) => setTimeout(resolve, firstMillis));
    else if (route.request().resourceType() === "xhr") blocking.push(route.request().url());
    else if ((await released) === "fail") return route.abort();
    await route.continue();
  });
  return { release, blocking };
}

test("the first part alone shows the opening scene and takes typing", async ({ app, page, site }) => {
  const { release, blocking } = await holdLaterParts(page);
  await page.goto(site);
  await app.expectResult("9976");
  await expect(app.canvas()).toBeVisible();
  await expect(page.locator("[data-route]")).toHaveCount(1);
  await app.field("a").fill("1");
  await expect(app.field("a")).toHaveValue("1");
  expect(blocking).toEqual([]);
  release();
  await app.expectResult("21");
  await expect(page.locator('[data-route][data-value="21"]')).toHaveCount(3);
});

test("a link that needs later parts waits for them", async ({ app, page, site }) => {
  const { release } = await holdLaterParts(page);
  await page.goto(`${site}#rule=a(n)=lcm(a(n-1),n),a(1)=1&n=10`);
  await expect(app.field("rule")).toBeVisible();
  await expect(page.locator("main")).toHaveAttribute("aria-busy", "true");
  await expect(app.result).toHaveCount(0);
  release();
  await app.expectResult("2520");
  await expect(app.alert).toHaveCount(0);
});

test("a shared link has its result before the code for its picture is there", async ({ app, page, site }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(/part[3-9]-/, (route) => released.then(() => route.continue()));
  await page.goto(`${site}#view=quadratic&lambda=2&x=1&n=2`);
  await app.expectResult("40");
  await expect(page.locator(".placeholder")).toBeVisible();
  release();
  await expect(app.canvas()).toBeVisible();
  await expect(page.locator(".placeholder")).toHaveCount(0);
});

test("the page's own thread fetches a part that it cannot wait for", async ({ app, page, site }) => {
  const { release, blocking } = await holdLaterParts(page);
  await page.goto(site);
  await app.expectResult("9976");
  await app.fromMenu("More", "Gallery of examples");
  const tiles = page.locator(".thumbnail");
  await expect(tiles.first()).toBeVisible();
  expect(blocking).not.toEqual([]);
  release();
  await expect(tiles.locator("img")).toHaveCount(await tiles.count(), { timeout: 60_000 });
});

test("if a later part does not come, the page says so", async ({ app, page, site }) => {
  const { release } = await holdLaterParts(page, 0);
  await page.goto(site);
  await app.expectResult("9976");
  release("fail");
  await expect(app.alert).toContainText("Check the connection");
});

test("a browser that cannot link in the middle of a call takes the module whole", async ({ app, page }) => {
  await page.addInitScript(() => {
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct() {
        throw new RangeError("refused on purpose");
      },
    });
  });
  const wholeModule = page.waitForRequest(/strips\.html$/);
  await app.visit("view=history&n=5");
  await wholeModule;
  await app.fromMenu("More", "Gallery of examples");
  await expect(page.locator(".thumbnail").first()).toBeVisible();
});
