import { PNG } from "pngjs";
import { expect, test } from "./fixtures.js";

const THEOREMS = ["fibonacci", "kronecker", "history", "quadratic", "squares", "hypothesis", "lemma"];
const bottom = async (locator) => locator.boundingBox().then((box) => box.y + box.height);

test.describe("on a small laptop", () => {
  test.use({ viewport: { width: 1366, height: 650 } });

  test("the result, the closed form and both panels down to the product are in sight", async ({ app, page }) => {
    await page.addInitScript(() => {
      const native = CanvasRenderingContext2D.prototype.fillText;
      CanvasRenderingContext2D.prototype.fillText = function (words, x, y) {
        if (words === "product") this.canvas.dataset.product = y;
        native.call(this, words, x, y);
      };
    });
    for (const view of THEOREMS) {
      await app.visit(`view=${view}`);
      expect(await bottom(page.locator("header")), view).toBeLessThan(50);
      expect(await bottom(app.result), view).toBeLessThan(650);
      expect(await bottom(app.section("closed-form").locator(".blocks")), view).toBeLessThan(650);
      const baseline = Number(await app.canvas().getAttribute("data-product"));
      expect(baseline, view).toBeGreaterThan(0);
      expect((await app.canvas().boundingBox()).y + baseline + 7, view).toBeLessThanOrEqual(650);
    }
  });

  test("the first screen says what it is for, and keeps the rest folded", async ({ app, page }) => {
    await app.visit();
    await expect(page.locator(".purpose")).toContainText("See why a recurrence equals its closed form");
    await expect(page.locator(".legend li")).toHaveCount(5);
    for (const hidden of [app.field("words"), app.field("cell"), page.getByText("correction 1")])
      await expect(hidden).toBeHidden();
    await page.getByRole("link", { name: "Type your own recurrence" }).click();
    await app.expectResult("63");
  });

  test("nothing floats over the strips of a long vector", async ({ app, page }) => {
    await app.visit("view=fibonacci&n=100");
    expect(await bottom(page.locator(".zoom"))).toBeLessThan((await app.canvas("recursion").boundingBox()).y);
  });

  test("a symbol explains itself on hover and on focus, and lights its cells", async ({ app, page }) => {
    await app.visit();
    const plain = await app.pixels();
    await page.locator(".explained [data-symbol]", { hasText: /^bk$/ }).hover();
    await expect(page.locator(".meaning")).toContainText("The coefficient b of step k");
    await page.locator(".explained msub[data-symbol]", { hasText: /^𝐟k$/ }).first().locator("mi").first().hover();
    await expect(page.locator(".meaning")).toContainText("where step k has bk");
    const hasColours = () =>
      app.pixels().then((url) => {
        const { data } = PNG.sync.read(Buffer.from(url.split(",")[1], "base64"));
        return ["e69f00ff", "0072b2ff"].map((colour) => data.includes(Buffer.from(colour.repeat(8), "hex")));
      });
    await expect.poll(hasColours).toEqual([true, false]);
    await page.mouse.move(0, 0);
    await expect.poll(() => app.pixels()).toBe(plain);
    await page.locator(".definition [tabindex]", { hasText: /^an$/ }).focus();
    await expect(page.locator(".purpose")).toContainText("one place back");
  });

  test("a walk-through shows the n that it draws, and lights what each step explains", async ({ app, page }) => {
    await app.visit("view=fibonacci&step=6.1&n=8");
    await expect(page.locator(".taught")).toHaveText("n=6");
    await expect(app.field("n")).toHaveCount(0);
    await expect(page.locator("[data-lit]")).toHaveText(["x1", "x2", "𝐟", "x2"]);
  });

  test("nothing contradicts the inputs", async ({ app, page }) => {
    await app.visit("view=quadratic&map=4x(1-x)&x=1/5&n=4");
    await expect(app.field("lambda")).toHaveValue("");
    await app.visit("view=history&n=6");
    await expect(app.section("answer").locator(".equation")).toHaveText("w6=203");
    await expect(page.getByRole("combobox")).toHaveValue("Bell numbers");
    await expect(page).toHaveTitle(/^Bell numbers/);
    const [download] = await Promise.all([page.waitForEvent("download"), app.fromMenu("Export", "Terms as CSV")]);
    expect(download.suggestedFilename()).toBe("bell-numbers.csv");
    await page.getByRole("link", { name: /With a forcing term/ }).click();
    await expect(app.caption).toContainText("zeros hidden");
  });

  test("a slide is one panel at 16:9", async ({ app }) => {
    await app.visit();
    const { width, height } = PNG.sync.read(await app.download("Slide: Factored into layers"));
    expect([width, height]).toEqual([1920, 1080]);
  });
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("in every view the answer and the first rows of the strips are on the first screen", async ({ app, page }) => {
    for (const view of ["recurrence", ...THEOREMS]) {
      await app.visit(`view=${view}`);
      await expect.soft(app.section("answer"), view).toBeInViewport({ ratio: 1 });
      expect.soft((await page.locator(".panel canvas").first().boundingBox()).y, view).toBeLessThan(844 - 120);
    }
  });

  test("an export is the same as from a laptop", async ({ app, page }) => {
    const files = async () => {
      await app.visit("view=fibonacci");
      const texts = [];
      for (const name of ["Terms as CSV", "Terms for a spreadsheet", "Picture as SVG", "Picture as TikZ"])
        texts.push(String(await app.download(name)));
      return texts;
    };
    const fromPhone = await files();
    await expect(page.locator(".picture-bar .caveats")).toContainText("9 of 21");
    expect(fromPhone[0].trim().split("\r\n")).toHaveLength(1 + 21);
    await page.setViewportSize({ width: 1366, height: 650 });
    expect(await files()).toEqual(fromPhone);
  });

  test("a long formula breaks, and is never clipped", async ({ app, page }) => {
    for (const rule of [
      "a(n)=a(n-1)+a(n-2)+n^3*2^n, a(0)=1/7, a(1)=3",
      "s(n)=s(n-1)+n^10, s(0)=17",
      "a(n)=p a(n-1)+q a(n-2), a(0)=1, a(1)=3",
      "a(n)=123456a(n-1)-654321a(n-2)+777777a(n-3)+999999n^2+888888, a(0)=1, a(1)=2, a(2)=3",
    ]) {
      await app.visit(`rule=${encodeURIComponent(rule)}&n=4`);
      await expect(page.locator("[data-solution]")).toBeVisible();
      const clipped = await page
        .locator(".formula, .value")
        .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth + 1).map((one) => one.textContent));
      expect.soft(clipped, rule).toEqual([]);
    }
  });

  test("the meaning of a tapped term, and of a tapped symbol, is in sight", async ({ app, page }) => {
    await app.visit();
    await page.touchscreen.tap(...(await app.point(0.2, 0.95, "recursion")));
    await app.expectTerm("5040");
    await expect(app.section("entry").locator(".blocks > p")).toBeInViewport();
    for (const section of ["closed-form", "the-sum-written-out"].map(app.section)) {
      await app.visit();
      await section.locator("[data-symbol]", { hasText: /^fn$/ }).tap();
      await expect(section.locator(".meaning")).toContainText("How many columns");
      await expect(section.locator(".meaning")).toBeInViewport();
    }
  });
});
