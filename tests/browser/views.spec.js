import { expect, test } from "./fixtures.js";

const CASES = [
  { view: "fibonacci", typed: { a: "2", b: "1", x2: "2", n: "6" }, value: "70", symbol: "b_3" },
  { view: "kronecker", typed: { a: "1", b: "1", c: "1", n: "6" }, value: "15", symbol: "c_6" },
  { view: "history", typed: { a: "binomial(n,j)", n: "4" }, value: "93", symbol: "a_{4,3}" },
  { view: "quadratic", typed: { lambda: "1", x: "1", n: "3" }, value: "42", symbol: "lambda^7" },
  { view: "squares", typed: { lambda: "2", x: "2", n: "2" }, value: "97", symbol: "lambda^3" },
  { view: "hypothesis", typed: { lambda: "2", x: "2", n: "5" }, value: "388", symbol: "x^5" },
  { view: "lemma", typed: { x1: "[1, 2]", b: "11", a: "2", c: "1", n: "3" }, value: "72", symbol: "x_{1,2}" },
];

for (const { view, typed, value, symbol } of CASES) {
  test(`${view}: type, point, share and reload`, async ({ app, page, context }) => {
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await app.open(`view=${view}`);
    const before = await app.pixels();
    for (const [name, text] of Object.entries(typed)) {
      await app.field(name).clear();
      await app.field(name).pressSequentially(text);
    }
    await app.settled();
    await app.expectResult(value);
    await expect(page.locator(`[data-route][data-value="${value}"]:has-text("✓")`)).toHaveCount(
      view === "lemma" ? 2 : 3,
    );
    expect(await app.pixels()).not.toBe(before);

    // From the sum to the strips.
    const [unpointed, term] = [await app.pixels(), page.locator(".sum button").last()];
    await term.hover();
    await expect(term).toHaveAttribute("aria-current", "true");
    await expect.poll(() => app.pixels()).not.toBe(unpointed);

    // From the strips to the sum.
    await app.canvas().press("End");
    await app.canvas().press("p");
    const cell = await app.key("cell");
    await expect(page.locator(".sum [aria-current]")).toHaveAttribute("data-cell", cell);
    await page.mouse.click(...(await app.point(0.13)));
    expect(Number(await app.key("cell"))).toBeLessThan(Number(cell));
    await page.mouse.move(0, 0);

    await app.button("Copy link").click();
    await expect(page.locator(".toast")).toHaveText("Copied");
    const [link, shown] = [await page.evaluate(() => navigator.clipboard.readText()), await app.pixels()];
    expect(link).toBe(page.url());
    expect(link).toMatch(new RegExp(`#v=1&view=${view}&.*&n=${typed.n}$`));
    await page.reload();
    await app.settled();
    for (const [name, text] of Object.entries(typed)) await expect(app.field(name)).toHaveValue(text);
    await expect.poll(() => app.pixels()).toBe(shown);

    await app.button("Options").click();
    await app.button("Symbols").click();
    await expect.poll(() => app.result.getAttribute("data-value")).toContain(symbol);
    await app.button("Numbers").click();
    await app.expectResult(value);
  });
}

test("pointing at a cell explains its term", async ({ app, page }) => {
  await app.open();
  await page.mouse.move(...(await app.point(0.13)));
  await app.expectTerm("5040");
  await expect(app.section("entry")).toContainText("squares only");
  await expect(page.locator(".sum [aria-current]")).toHaveAttribute("data-cell", "1");
  await expect(page.locator(".echo").first()).toContainText("2,3,4,5");
});

test("Back and Forward restore views, examples and switches", async ({ app, page }) => {
  await app.open();
  const picker = page.getByRole("combobox", { name: "Examples" });
  await picker.selectOption("Derangements from 1");
  await app.expectResult("1854");
  for (const name of ["words", "whole", "order"]) await app.field(name).check();
  await expect(page.locator(".panel")).toHaveCount(4);
  await page.getByRole("link", { name: "Quadratic map" }).click();
  await expect(app.button("Cobweb")).toBeVisible();
  await page.goBack();
  await expect(picker).toHaveValue("Derangements from 1");
  await expect(app.caption).toContainText("the paper’s order");
  await page.goBack();
  await expect(app.field("order")).not.toBeChecked();
  for (let step = 0; step < 3; step++) await page.goBack();
  await app.expectResult("9976");
  await expect(picker).toHaveValue("Growing coefficients");
  await page.goForward();
  await app.expectResult("1854");
});

test("typing and a held key do not flood the history", async ({ app, page }) => {
  await page.addInitScript(() => {
    window.updates = [];
    for (const name of ["pushState", "replaceState"]) {
      const native = history[name].bind(history);
      history[name] = (...given) => (window.updates.push(performance.now()), native(...given));
    }
  });
  await app.open();
  const entries = await page.evaluate(() => history.length);
  for (let press = 0; press < 150; press++) await app.field("n").press("ArrowUp");
  expect(await app.key("n")).toBe("158");
  expect(await page.evaluate(() => history.length)).toBe(entries + 1);
  const times = await page.evaluate(() => window.updates);
  expect(
    Math.max(...times.map((start) => times.filter((time) => time >= start && time < start + 30_000).length)),
  ).toBeLessThanOrEqual(81);
});

test("keys that come faster than the page draws all count, and it is busy from the first", async ({ app, page }) => {
  await app.open();
  const busy = await app.field("n").evaluate((field) => {
    for (let press = 0; press < 5; press++)
      field.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp", bubbles: true }));
    return document.querySelector("main").ariaBusy;
  });
  expect(busy).toBe("true");
  expect(await app.key("n")).toBe("13");
  await expect(page.locator(".caption")).toContainText("All 233 entries");
});

test("a newer input cancels long work, which shows its progress", async ({ app, page }) => {
  await app.open("view=fibonacci&a=(2n-1)/(n%2B1)&b=1/n&n=5");
  let ended = 0;
  page.workers().forEach((worker) => worker.on("close", () => ended++));
  await app.field("n").fill("31");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await app.field("n").fill("3");
  await app.settled();
  await app.expectResult("19/12");
  await expect.poll(() => ended).toBeGreaterThan(0);
  await expect(page.getByRole("progressbar")).toHaveCount(0);
});

test("any quadratic map is answered in its own variable, and zeros can be shown", async ({ app, page }) => {
  await app.open("view=quadratic");
  await expect(app.caption).toHaveText("All 17 entries, 47 zeros hidden");
  await app.field("hide").uncheck();
  await expect(app.caption).toHaveText("All 64 entries");
  await app.field("map").fill("x^2-1");
  await app.field("x").fill("2");
  await app.expectResult("63");
  await expect(
    page.locator(".card", { hasText: "Change of variable" }).locator('[data-value="1 + sqrt(5)"]'),
  ).toBeVisible();
  expect(await app.key("lambda")).toBeUndefined();
  await app.field("lambda").fill("1");
  await app.expectResult("1806");
});

test("the workbench checks an equation, names both lengths, and types from its palette", async ({ app, page }) => {
  await app.open("view=notation");
  await expect(app.section("answer")).toContainText("The two sides agree");
  await app.field("expr").fill("(1,2) × (1,10) = (1,10) × (1,2)");
  await expect(app.section("answer")).toContainText("differ in 2 of 4 entries");
  await app.field("expr").fill("(1,2) + 1_3");
  await expect(app.alert).toContainText(/2 entries.*has 3 entries/);
  await app.field("expr").fill("(1,2)");
  await app.button("Kronecker power").click();
  await app.expectResult("9");
  await app.settled();
  await page.reload();
  await expect(app.field("expr")).toHaveValue("(1,2)^⟨2⟩");
});

test("a formula links to its correction, with the counterexample computed", async ({ app, page }) => {
  await app.open("view=squares");
  await page.getByText("A note on the paper").last().click();
  await page.getByRole("link", { name: "correction 10" }).click();
  await expect(page.locator(".wanted")).toBeInViewport();
  await expect(page.locator(".wanted")).toContainText(/\(9,5,2\) ✗.*\(9,6,0,1\) ✓/);
  await expect(page.getByRole("link", { name: "See it in the strips" })).toHaveCount(11);
});

test.describe(() => {
  test.use({ deviceScaleFactor: 1.5 });
  test("a canvas has one pixel for each of the screen's", async ({ app }) => {
    await app.open();
    const [pixels, width] = await app
      .canvas()
      .evaluate((canvas) => [canvas.width, canvas.getBoundingClientRect().width]);
    expect(pixels / width).toBeCloseTo(1.5, 2);
  });
});
