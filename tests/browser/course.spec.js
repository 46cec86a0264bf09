import { expect, test } from "./fixtures.js";

const link = (rule, rest) => `rule=${encodeURIComponent(rule)}&${rest}`;
const HANOI = "T(n) = 2T(n-1) + 1, T(0) = 0";

test("a student's formula is refuted, mended and proved while the answer stays hidden", async ({ app, page }) => {
  await app.open(link(HANOI, "question=1&n=6"));
  const verdict = page.locator("[data-claim]");
  await app.field("claim").pressSequentially("n^2");
  await expect(verdict).toHaveAttribute("data-value", "refuted");
  await expect(verdict).toContainText("T(2)=3");
  await app.field("claim").fill("2^n - 1 + floor(n/20000)");
  await expect(verdict).toContainText("no proof");
  await app.field("claim").fill("2^n - 1");
  await expect(verdict).toHaveAttribute("data-value", "proved");
  await expect(app.section("your-formula")).toContainText("Base case");
  await expect(app.field("claim")).toBeFocused();
  await expect(page.locator("[data-solution]")).toHaveCount(0);
  await expect.poll(() => app.key("claim")).toBe("2^n - 1");
});

test("a formula that cannot be read is marked at its field, and the answer stays", async ({ app, page }) => {
  await app.open(link(HANOI, "claim=2%5En%20-&n=6"));
  await expect(page.locator(".claim").getByRole("alert")).toContainText("missing");
  await app.expectResult("63");
  await app.field("claim").fill("2^n - 1");
  await expect(app.alert).toHaveCount(0);
});

test("a projector shows the verdict, and has its field", async ({ app, page }) => {
  await app.open(link(HANOI, "question=1&mode=present&n=6"));
  await app.field("claim").fill("2^n");
  await expect(page.locator("[data-claim]")).toHaveAttribute("data-value", "refuted");
  await expect(page.locator("[data-claim]")).toBeInViewport();
});

test("divide and conquer opens on its order of growth and its recursion tree", async ({ app, page }) => {
  await app.open(link("T(n) = 3T(n/2) + O(n)", "n=8"));
  await expect(page.locator("[data-growth]")).toHaveAttribute("data-value", "n^(log(3)/log(2))");
  await expect(app.section("answer")).toContainText("case 1");
  await expect(page.locator('[data-chart="tree"]')).toContainText("18c");
  await page.getByRole("textbox", { name: "the starting value T(1)" }).fill("2");
  await expect(page.locator('[data-chart="tree"]')).toContainText("54");
  await app.open(link("T(n) = 3T(n/2) + n, T(1) = 1", "cell=2&n=8"));
  await expect(app.section("in-the-tree")).toContainText("level 2");
});

test("a linear rule has its general solution until its starting values are typed", async ({ app, page }) => {
  await app.open(link("a(n) = 5a(n-1) - 6a(n-2)", "n=4"));
  await expect(page.locator("[data-solution]")).toHaveAttribute("data-value", "C_1*3^n + C_2*2^n");
  await page.getByRole("textbox", { name: "the starting value a(0)" }).fill("0");
  await page.getByRole("textbox", { name: "the starting value a(1)" }).fill("1");
  await expect(page.locator("[data-solution]")).toHaveAttribute("data-value", "3^n - 2^n");
});

test("a short list gets a guess, with its table of differences", async ({ app }) => {
  await app.open(link("1, 4, 9, 16", "n=5"));
  await app.expectResult("36");
  await expect(app.section("rule")).toContainText("a guess");
  await expect(app.section("differences").locator("tbody tr").last()).toHaveText(/22$/);
});
