import { readFileSync } from "node:fs";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import { VIEWS, expect, test } from "./fixtures.js";

for (const view of VIEWS.slice(0, 8)) {
  test(`${view}: a clicker goes through the proof`, async ({ app, page }) => {
    await app.open(`view=${view}`);
    await app.button("Walk through").click();
    const counter = page.locator(".counter");
    const steps = Number((await counter.textContent()).split(" ").pop());
    let questions = 0;
    for (let step = 1, earlier = 0; step <= steps; step++) {
      await expect(counter).toHaveText(`Step ${step} of ${steps}`);
      expect(Number(await app.key("step"))).toBeGreaterThan(earlier);
      earlier = Number(await app.key("step"));
      if (await app.button("Show the answer").isVisible()) {
        const hidden = await app.pixels("lesson");
        await page.keyboard.press("PageDown");
        await expect.poll(() => app.pixels("lesson")).not.toBe(hidden);
        questions += Number(await app.key("answer"));
      }
      await page.keyboard.press("PageDown");
    }
    expect(questions).toBe(1);
    await page.keyboard.press("PageUp");
    await app.settled();
    await page.reload();
    await expect(counter).toHaveText(`Step ${steps - 1} of ${steps}`);
  });
}

test("the controls play and jump, and no key that edits a text steps while typing", async ({ app, page }) => {
  // gloo cannot cancel this clock's animation frames, whose ids pass 32 bits.
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.clock.install();
  await app.open("view=fibonacci&step=2");
  for (const key of ["End", "ArrowLeft", "ArrowRight", "Space"]) await app.field("a").press(key);
  expect(await app.key("step")).toBe("2");
  for (const [name, step] of [
    ["Last step", "8"],
    ["Previous step", "7.1"],
    ["First step", "1"],
    ["Next step", "2"],
  ]) {
    await app.button(name).click();
    expect(await app.key("step")).toBe(step);
  }
  await app.button("Play").click();
  await app.settled();
  await page.clock.fastForward(7500);
  await expect(page.locator(".counter")).toHaveText("Step 3 of 11");
  await app.button("Pause").click();
  await page.clock.fastForward(20_000);
  expect(await app.key("step")).toBe("3");
});

for (const [reducedMotion, moves] of [
  ["no-preference", true],
  ["reduce", false],
]) {
  test(`rows ${moves ? "fly" : "keep still"} when motion is set to ${reducedMotion}`, async ({ app, page }) => {
    await page.emulateMedia({ reducedMotion });
    await page.addInitScript(() => {
      const native = CanvasRenderingContext2D.prototype.drawImage;
      window.flights = 0;
      CanvasRenderingContext2D.prototype.drawImage = function (...given) {
        window.flights += given.length === 9;
        native.apply(this, given);
      };
    });
    await app.open("view=fibonacci&step=3");
    expect(await page.evaluate(() => window.flights > 0)).toBe(moves);
  });
}

test("on a projector the picture and its formula fill the screen, and the QR code holds the link", async ({
  app,
  page,
  site,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  for (const view of VIEWS.slice(0, 9)) {
    await app.open(`view=${view}&mode=present`);
    for (const part of [".panel canvas", ".formula", ".console"])
      await expect(page.locator(part).first()).toBeInViewport({ ratio: 1 });
    await expect(page.locator("header")).toBeHidden();
  }
  await app.open("view=fibonacci&a=2&n=7");
  await app.button("Present").click();
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  await app.settled();
  await page.keyboard.press("PageDown");
  await expect(app.canvas("layers")).toBeVisible();
  await app.button("QR code").click();
  const { data, width, height } = PNG.sync.read(await page.locator(".code svg").screenshot());
  expect(jsQR(data, width, height).data).toBe(`${site}#v=1&view=fibonacci&a=2&b=1&x1=1&x2=1&n=7`);
  await app.button("Close").click();
  await app.button("Stop presenting").click();
  await expect(page.locator("header")).toBeVisible();
});

test("the snippet embeds the scene in another page", async ({ app, page, site }) => {
  await app.open("view=history&n=5");
  await app.fromMenu("Export", "Embed in a course page");
  const body = await page.getByRole("dialog").getByRole("textbox").inputValue();
  await page.route("**/course.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(`${site}course.html`);
  await expect(page.frameLocator("iframe").locator("[data-result]")).toHaveAttribute("data-value", "76");
  await expect(page.frameLocator("iframe").getByRole("navigation")).toBeHidden();
});

test("every export has what is on screen, and its link", async ({ app, page }) => {
  await app.open("view=fibonacci&cell=7&zoom=4+6");
  const link = page.url();
  const svg = String(await app.download("Picture as SVG"));
  const parsed = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("desc, text")].map(
        (node) => node.textContent,
      ),
    svg,
  );
  expect(parsed).toEqual(expect.arrayContaining([link, "126"]));
  expect(parsed).not.toContain("5040");
  const png = await app.download("Picture as PNG");
  expect(png.includes(`tEXtSource\0${link}`)).toBe(true);
  const { width, height, data } = PNG.sync.read(png);
  expect(width * height).toBeLessThanOrEqual(16_777_216);
  expect(data.includes(Buffer.from([0x00, 0x72, 0xb2, 0xff]))).toBe(true);
  expect(String(await app.download("Picture as TikZ"))).toContain(`% ${link}\n`);
  expect(String(await app.download("Formulas as LaTeX"))).toMatch(/\\sum _\{j=1\}.*9976/s);
  expect(String(await app.download("Terms as CSV"))).toBe(
    "j,term\r\n5,210\r\n6,252\r\n7,126\r\n8,42\r\n9,168\r\n10,84\r\n",
  );
  expect(JSON.parse(await app.download("Report as JSON"))).toMatchObject({ link, value: "9976", cell: "126" });
});

test("the tallest picture stays within the pixels that iOS allows", async ({ app }) => {
  await app.open("view=fibonacci&words=1&whole=1&n=20");
  const { width, height } = PNG.sync.read(await app.download("Picture as PNG"));
  expect(width * height).toBeLessThanOrEqual(16_777_216);
  expect(height).toBeGreaterThan(3000);
});

test("a handout is one page", async ({ app, page }) => {
  const crowded = ["fibonacci&words=1&whole=1&n=1000", "kronecker&c=1&n=12", "history&c=1&n=12", "squares&n=8"];
  const rules = [
    "a(n)=1.05a(n-1)-100,a(0)=1000&n=10",
    "a(n)=5a(n-1)-6a(n-2)+4^n,a(0)=1,a(1)=2",
    "x↦2.8x(1-x)&start=0.2",
  ];
  for (const link of [...VIEWS.slice(0, 9), ...crowded, ...rules.map((rule) => `recurrence&rule=${rule}`)]) {
    await app.open(`view=${link}`);
    for (const format of ["A4", "Letter"])
      expect.soft((await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g), link).toHaveLength(1);
  }
});

test("the gallery has its thumbnails and opens an example; the plot has two scales", async ({ app, page }) => {
  await app.open();
  await app.fromMenu("More", "Gallery of examples");
  const count = await page.getByRole("dialog").getByRole("listitem").count();
  expect(count).toBeGreaterThanOrEqual(30);
  await expect
    .poll(() =>
      page.locator("dialog img").evaluateAll((images) => images.filter((image) => image.naturalWidth > 0).length),
    )
    .toBe(count);
  await page.getByRole("link", { name: /Bell numbers.*A000110/ }).click();
  await app.expectResult("24");
  await app.button("Plot").click();
  await app.button("Log").click();
  await expect(page.locator('[data-chart="plot"]')).toContainText("10¹");
  expect(await app.key("plot")).toBe("log");
});

test("every link of the lessons opens on the value that its title gives", async ({ app, site, page }) => {
  const links = [
    ...readFileSync("docs/teaching.md", "utf8").matchAll(/\]\(http:\/\/127\.0\.0\.1:8080\/#(\S+) "([^"]+)"\)/g),
  ];
  expect(links).toHaveLength(readFileSync("docs/teaching.md", "utf8").split("](http").length - 1);
  expect(links.length).toBeGreaterThanOrEqual(12);
  for (const [, link, title] of links) {
    await app.open(link);
    await expect(app.alert).toHaveCount(0);
    expect(page.url()).toBe(`${site}#${link}`);
    if (title.startsWith("Step")) await expect(page.locator(".counter")).toHaveText(title);
    else if (title.startsWith("≈")) await expect(app.result).toContainText(title.slice(1));
    else await app.expectResult(title);
  }
});
