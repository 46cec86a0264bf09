// Sliders, the cobweb's start, the bifurcation diagram, the experiments and far terms.

import { expect, test } from "./fixtures.js";

const LOGISTIC = "x(n+1) = r x(n)(1 - x(n)), x(0) = 0.4, r = 2.8";
const link = (rule, rest = "n=40") => `rule=${encodeURIComponent(rule)}&${rest}`;
const slider = (page, name) => page.locator(`input[data-slider="${name}"]`);
const valueOf = async (app, name) => Number((await app.key("rule")).match(new RegExp(`${name} = ([-\\d.]+)`))[1]);

/** The point of the window at which a slider's thumb has a value. */
async function thumbAt(input, value) {
  await input.scrollIntoViewIfNeeded();
  const [box, [min, max]] = [await input.boundingBox(), await input.evaluate(({ min, max }) => [+min, +max])];
  const thumb = 16;
  return [box.x + thumb / 2 + ((value - min) / (max - min)) * (box.width - thumb), box.y + box.height / 2];
}

/** The point of the window at a value on the x-axis of a chart, from two of the axis's labels. */
async function onAxis(chart, value, [one, other]) {
  const middle = async (label) => {
    const box = await chart.locator("text").getByText(label, { exact: true }).last().boundingBox();
    return box.x + box.width / 2;
  };
  const [from, to, box] = [await middle(one), await middle(other), await chart.boundingBox()];
  return [from + ((value - one) / (other - one)) * (to - from), box.y + box.height / 2];
}

test("one drag of r from 2.8 to 3.6 passes the fixed point, the 2-cycle and the 4-cycle", async ({ app, page }) => {
  await app.visit(link(LOGISTIC));
  const [r, answer] = [slider(page, "r"), app.section("answer")];
  await expect(answer).toContainText("tend to the attracting fixed point");
  const entries = await page.evaluate(() => history.length);

  await page.mouse.move(...(await thumbAt(r, 2.8)));
  await page.mouse.down();
  for (const [value, words] of [
    [3.2, "tend to the attracting 2-cycle"],
    [3.5, "tend to the attracting 4-cycle"],
    [3.6, "Observed, not proved"],
  ]) {
    await page.mouse.move(...(await thumbAt(r, value)), { steps: 8 });
    await expect(answer).toContainText(words);
  }
  await page.mouse.up();

  expect(await valueOf(app, "r")).toBeCloseTo(3.6, 1);
  expect(await app.key("rule")).toMatch(/r = 3\.\d\d?$/);
  await expect(app.field("rule")).toHaveValue(await app.key("rule"));
  await expect(app.section("cycles")).toContainText("4-cycle");
  expect(await page.evaluate(() => history.length)).toBe(entries + 1);
  await page.goBack();
  await expect(app.field("rule")).toHaveValue(LOGISTIC);
  await expect(r).toHaveValue("2.8");
});

test("the picture follows a slider that does not rest", async ({ app, page }) => {
  await app.visit(link(LOGISTIC));
  const pictures = await slider(page, "r").evaluate(async (input) => {
    const drawn = () => document.querySelector('[data-chart="cobweb"]').innerHTML;
    const seen = new Set([drawn()]);
    for (let move = 0; move < 60; move++) {
      input.stepUp();
      input.dispatchEvent(new InputEvent("input", { bubbles: true }));
      await new Promise(requestAnimationFrame);
      seen.add(drawn());
    }
    return seen.size;
  });
  expect(pictures).toBeGreaterThan(5);
  expect(await valueOf(app, "r")).toBe(3.4);
});

test("a slider works by keyboard in Present, plays by itself, and takes a range", async ({ app, page }) => {
  await app.visit(link(LOGISTIC, "n=40&mode=present"));
  await slider(page, "r").focus();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  expect([await valueOf(app, "r"), await app.key("panel")]).toEqual([2.82, undefined]);

  await app.button("Play r").click();
  await expect(app.section("answer")).toContainText("2-cycle", { timeout: 30_000 });
  await app.button("Pause r").click();
  const reached = await valueOf(app, "r");
  await page.waitForTimeout(300);
  expect(await valueOf(app, "r")).toBe(reached);

  await page.getByRole("button", { name: "set the range of r" }).click();
  const [from, to] = ["from", "to"].map((name) => page.getByRole("textbox", { name, exact: true }));
  await from.fill("5");
  await from.blur();
  await expect(app.alert).toContainText("the smaller first");
  await expect(from).toHaveValue("5");
  await from.fill("3.82");
  await from.blur();
  await to.fill("3.86");
  await to.blur();
  expect([await app.key("sliders"), await valueOf(app, "r")]).toEqual(["r:3.82..3.86", 3.82]);
  await slider(page, "r").fill("3.8351");
  await expect(app.section("answer")).toContainText("3-cycle");
});

test("the paper's views have sliders for λ and for constant coefficients", async ({ app, page }) => {
  await app.visit("view=fibonacci&a=1&n=6");
  await slider(page, "a").fill("2");
  await app.expectResult("41");
  expect(await app.key("a")).toBe("2");
  await app.field("a").fill("n");
  await expect(slider(page, "a")).toHaveCount(0);

  await app.visit("view=quadratic");
  await slider(page, "lambda").fill("3.5");
  expect(await app.key("lambda")).toBe("3.5");
  await page.getByRole("link", { name: "Open its bifurcation diagram" }).click();
  await expect(page.locator('[data-chart="bifurcation"]')).toBeVisible();
  await expect(app.section("answer")).toContainText("4-cycle");
});

test("the start of a cobweb can be dragged", async ({ app, page }) => {
  await app.visit(link(LOGISTIC));
  const cobweb = page.locator('[data-chart="cobweb"]');
  const [from, to] = [await onAxis(cobweb, 0.4, ["0.2", "0.8"]), await onAxis(cobweb, 0.1, ["0.2", "0.8"])];
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 10 });
  await page.mouse.up();
  expect(await valueOf(app, "x\\(0\\)")).toBeCloseTo(0.1, 1);
  await page.goBack();
  await expect(app.field("rule")).toHaveValue(LOGISTIC);
});

test("a click in the bifurcation diagram sets r, a drag zooms, and the export has the diagram", async ({
  app,
  page,
}) => {
  await app.visit(link(LOGISTIC));
  await app.button("Bifurcation").click();
  await app.settled();
  const diagram = page.locator('[data-chart="bifurcation"]');
  const at = (value) => onAxis(diagram, value, ["1.0", "3.0"]);
  await page.mouse.click(...(await at(3.2)));
  expect(await valueOf(app, "r")).toBeCloseTo(3.2, 1);
  await expect(app.section("answer")).toContainText("2-cycle");

  await page.mouse.move(...(await at(3.4)));
  await page.mouse.down();
  await page.mouse.move(...(await at(3.7)), { steps: 4 });
  await page.mouse.up();
  const ends = (await app.key("window")).split("..").map(Number);
  expect(ends.map((end) => end.toFixed(1))).toEqual(["3.4", "3.7"]);
  await expect(diagram).toContainText("3.68");
  const svg = (await app.download("Picture as SVG")).toString();
  expect(svg.match(/M[\d.]+,/g).length).toBeGreaterThan(1000);

  await app.button("Zoom in").click();
  const [from, to] = (await app.key("window")).split("..").map(Number);
  expect(to - from).toBeCloseTo(0.1, 1);
  await app.button("Whole").click();
  expect(await app.key("window")).toBeUndefined();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a finger moves a slider with the picture in sight, and the start of the cobweb", async ({ app, page }) => {
    await app.visit(link(LOGISTIC));
    const screen = await page.context().newCDPSession(page);
    const swipe = async ([x, y], [toX]) => {
      await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
      for (let step = 1; step <= 8; step++) {
        const touchPoints = [{ x: x + ((toX - x) * step) / 8, y }];
        await screen.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints });
      }
      await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    const [r, cobweb] = [slider(page, "r"), page.locator('[data-chart="cobweb"]')];
    await swipe(await thumbAt(r, 2.8), await thumbAt(r, 3.25));
    await expect(app.section("answer")).toContainText("2-cycle");
    await expect(cobweb).toBeInViewport({ ratio: 1 });

    const dot = await cobweb.locator('rect[fill="#009e73"]').boundingBox();
    await swipe([dot.x, dot.y], [dot.x - 60]);
    expect(await valueOf(app, "x\\(0\\)")).toBeLessThan(0.3);
  });
});

test("the experiments answer beside the terms, and a faulty one leaves them standing", async ({ app, page }) => {
  await app.visit(link("I_n = 1 - n I_{n-1}, I_0 = 1 - 1/e", "n=16"));
  await page.getByText("Experiments").click();
  await app.field("calculator").fill("10");
  await expect(app.section("answer")).toContainText("a calculator with 10 digits first strays");
  await expect(page.locator('[data-chart="calculator"]')).toBeVisible();
  await app.field("passes").fill("0.01");
  await expect(app.section("answer")).toContainText(/first holds at n\s*=\s*99/);
  await app.field("second").fill("<b>");
  await expect(app.alert).toContainText("second");
  await expect(app.result).toContainText("0.0557");
  await app.field("second").fill("0.632");
  await expect(page.locator('[data-chart="second-start"]')).toBeVisible();
});

// The browser's module has words of 32 bits, and so runs other code than the native tests do.
test("real functions and far terms have the right digits in the browser too", async ({ app }) => {
  for (const [rule, n, digits] of [
    ["x(n+1) = r sin(pi x(n)), r = 0.95, x(0) = 0.3", "1000", "0.945691214763318"],
    ["I_n = 1/n - 5I_{n-1}, I_0 = ln(1.2)", "30", "0.00540463296514068"],
    ["a(n) = n a(n-1), a(0) = 1", "10^18", "5.59707356731040"],
    ["F(n) = (F(n-1) + F(n-2)) mod 1000000007, F(0) = 0, F(1) = 1", "10^18", "209783453"],
    ["F(n) = F(n-1) + F(n-2), F(0) = 0, F(1) = 1", "1000000000", "7.95231787455468"],
  ]) {
    await app.visit(link(rule, `n=${n}`));
    await expect(app.result).toContainText(digits);
  }
  await app.visit(link("F(n) = F(n-1) + F(n-2), F(0) = 0, F(1) = 1", "n=1000000"));
  await expect(app.result).toHaveAttribute("data-value", /^19532821287\d{208966}38242546875$/);
});
