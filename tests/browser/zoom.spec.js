import { expect, fibonacci, test } from "./fixtures.js";

/** Term j of Theorem 2.1 for aₙ = n − 1, bₙ = 3, x₁ = x₂ = 1. */
function term(n, j) {
  let [rest, product] = [j - 1n, 1n];
  for (let k = n; k >= 3; k--) {
    if (rest < fibonacci(k - 1)) product *= BigInt(k - 1);
    else [rest, product, k] = [rest - fibonacci(k - 1), product * 3n, k - 1];
  }
  return product;
}

test("from the whole of n = 1000 to one cell and its exact value", async ({ app, page }) => {
  const j = 7n ** 246n;
  await app.open("view=fibonacci&a=n-1&b=3&n=1000");
  await expect(app.caption).toContainText("All ≈4.347·10²⁰⁸ entries");
  await expect(app.section("answer")).toContainText(/left out.*sample of 32 entries/s);
  await expect(page.locator('[data-panel="layers"] .rows')).toContainText("–999 of 999");
  await app.field("cell").fill(String(j));
  await app.settled();
  await page.mouse.move(0, 0);
  await app.canvas().focus();
  for (let press = 0; press < 695; press++) await page.keyboard.press("+");
  const [start, span] = (await app.key("zoom")).split("+");
  expect(span).toBe("1");
  expect([j - 2n, j - 1n]).toContain(BigInt(start.split(".")[0]));
  await expect(page.locator('[data-panel="layers"] .rows')).toContainText("Rows 1–");
  await app.expectTerm(String(term(1000, j)));

  await app.button("Zoom to it").click();
  await page.mouse.click(...(await app.point(0.62)));
  const picked = BigInt(await app.key("cell"));
  expect(picked > j && picked < j + 4n).toBe(true);
  await page.reload();
  await app.section("entry").getByRole("button", { name: "in full" }).click();
  await expect(page.getByRole("dialog").getByRole("textbox")).toHaveValue(String(term(1000, picked)));
});

test("a dragged range has its exact sum, however long", async ({ app }) => {
  await app.open("view=fibonacci&a=1&b=1&n=1000");
  await app.drag(0.3, 0.6);
  const [first, last] = (await app.key("range")).split("-").map(BigInt);
  expect(last - first > 10n ** 207n).toBe(true);
  await app.expectRange(String(last - first + 1n));
});

test("a range that takes longer than a frame follows", async ({ app }) => {
  await app.open("view=quadratic&lambda=1&x=1&range=1-2^55&n=10");
  await app.expectRange(await app.result.getAttribute("data-value"));
});

test("the wheel scrolls the page; with Ctrl it zooms, and then a drag pans", async ({ app, page }) => {
  await app.open("view=fibonacci&n=40");
  await page.mouse.move(...(await app.point(0.5, 0.5, "recursion")));
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -300);
  await page.keyboard.up("Control");
  await expect.poll(() => app.key("zoom")).toMatch(/\+12791769/);
  await page.mouse.wheel(0, 200);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(200);
  const zoomed = await app.key("zoom");
  await app.drag(0.6, 0.3);
  expect(parseFloat(await app.key("zoom"))).toBeGreaterThan(parseFloat(zoomed));
  await page.locator(".overview canvas").click({ position: { x: 4, y: 10 } });
  expect(await app.key("zoom")).toMatch(/^0\+/);
  await app.button("Show all").click();
  expect(await app.key("zoom")).toBeUndefined();
});

test("the strips keep their colours through a long gesture", async ({ app }) => {
  await app.open("view=fibonacci&zoom=100+21&n=40");
  const faintest = await app.canvas().evaluate(async (canvas) => {
    const opacities = [];
    while (opacities.length < 90) {
      canvas.dispatchEvent(new WheelEvent("wheel", { deltaX: 7, cancelable: true }));
      await new Promise(requestAnimationFrame);
      opacities.push(Number(getComputedStyle(canvas).opacity));
    }
    return Math.min(...opacities);
  });
  expect(faintest).toBe(1);
  expect(await app.key("zoom")).not.toBe("100+21");
});

test("buttons step over zeros, scroll the rows, and refuse an entry that is not there", async ({ app, page }) => {
  await app.open("view=kronecker&cell=1&n=101");
  await app.button("Next entry that is not zero").click();
  expect(await app.key("cell")).toBe(String((4n ** 50n - 1n) / 3n + 1n));
  await page.locator('[data-panel="layers"]').getByRole("button", { name: "Earlier rows" }).click();
  await expect(page.locator('[data-panel="layers"] .rows')).toContainText("Rows 82–94 of 100");
  await app.field("cell").fill("2^100+1");
  await expect(app.alert).toContainText("numbered from 1");
});

test.describe(() => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("the value is in sight while a field is typed in", async ({ app }) => {
    await app.open();
    await app.field("a").fill("1");
    await expect(app.result).toHaveText("x8=21");
    await expect(app.result).toBeInViewport();
  });

  test("a finger taps, pinches, and still scrolls the page", async ({ app, page, context }) => {
    await app.open("view=fibonacci&n=12");
    const [x, y] = await app.point(0.55);
    await page.touchscreen.tap(x, y);
    await expect.poll(() => app.key("cell")).toMatch(/^\d+$/);
    const session = await context.newCDPSession(page);
    const swipe = async (fingers) => {
      for (let step = 0; step <= 8; step++)
        await session.send("Input.dispatchTouchEvent", {
          type: step ? "touchMove" : "touchStart",
          touchPoints: fingers(step),
        });
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    await swipe((step) => [-1, 1].map((side) => ({ x: x + side * (20 + 10 * step), y })));
    await expect.poll(async () => Number((await app.key("zoom"))?.split("+")[1])).toBeLessThan(50);
    const scrolled = await page.evaluate(() => scrollY);
    await swipe((step) => [{ x, y: y - 15 * step }]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(scrolled);
  });
});
