import { expect, test } from "./fixtures.js";

const link = (rule, rest) => `rule=${encodeURIComponent(rule)}&${rest}`;
const HANOI = "T(n) = 2T(n-1) + 1, T(0) = 0";

test("a typed rule gets strips, three routes and a formula with its working", async ({ app, page }) => {
  await app.open("view=recurrence&n=10");
  await app.field("rule").fill("uₖ₊₁ = 3uₖ − 2, u₁ = 2");
  await app.expectResult("19684");
  for (const route of ["recurrence", "vector", "closed-form"])
    await expect(page.locator(`[data-route="${route}"]`)).toHaveAttribute("data-value", "19684");
  await expect(page.locator("[data-solution]")).toHaveAttribute("data-value", "3^(n - 1) + 1");
  await expect(app.section("rule").locator(".ink-forcing")).toHaveText("2");
  await expect(app.section("working").getByText("That gives the characteristic equation")).toBeVisible();
});

test("each missing starting value has a field of its own", async ({ app, page }) => {
  await app.open(link("D(n) = (n-1)(D(n-1) + D(n-2))", "n=7"));
  await expect(app.section("rule")).toContainText("D(0) and D(1)");
  await page.getByRole("textbox", { name: "the starting value D(1)" }).pressSequentially("0");
  await expect(app.section("rule")).toContainText("No value is given for D(0),");
  await page.getByRole("textbox", { name: "the starting value D(0)" }).pressSequentially("2,0/2");
  await app.expectResult("1854");
  await expect(page.getByRole("textbox", { name: "the starting value D(0)" })).toHaveValue("2,0/2");
  await app.open(`view=recurrence&rule=a(n)=a(n-1)+a(n-2)&start=2,1&n=5`);
  await page.getByRole("textbox", { name: "the starting value a(1)" }).fill("3");
  await app.expectResult("21");
});

test("an entry is drawn as a tiling or a tree, and is exact at any depth", async ({ app }) => {
  await app.open(link(HANOI, "cell=2&range=2-2001&n=3000"));
  await app.expectTerm(String(2n ** 2999n));
  await app.expectRange(String(2n ** 3000n - 2n ** 1000n));
  await app.open(link("C(n+1) = sum(C(k) C(n-k), k, 0, n), C(0) = 1", "cell=3&n=3"));
  await expect(app.section("entry").locator("svg text")).toHaveText(["3", "1", "0", "0", "1", "0", "0"]);
});

test("a rule without strips has a table, a plot and a cobweb, and marks what is rounded", async ({ app, page }) => {
  await app.open(link("u_{n+1} = sqrt(2 + u_n), u_0 = 1", "n=40"));
  await expect(app.section("no-strips")).toContainText("only adds and multiplies");
  await expect(app.result).toContainText("≈2.00000000000000");
  await expect(app.result).not.toHaveAttribute("data-value");
  await expect(page.locator(".terms tbody tr").nth(5)).toContainText("≈1.99892917495");
  await page.getByLabel("Page 1 of 3").fill("2");
  await expect(page.locator(".terms tbody th").last()).toHaveText("40");
  await expect(page.locator('[data-chart="cobweb"]')).toContainText("attracts");
  await app.button("Plot").click();
  await expect(page.locator('[data-chart="plot"]')).toBeVisible();
  expect(await app.key("panel")).toBe("plot");
});

test("decimals stand beside fractions, and replace them for one who types them", async ({ app }) => {
  await app.open(link("u(n) = u(n-1)/2 + 3, u(0) = 2", "n=3"));
  await expect(app.result).toHaveText("u(3)=112=5.5");
  await app.field("rule").fill("u(n) = 0.5u(n-1) + 3, u(0) = 2");
  await expect(app.result).toHaveText("u(3)=5.5");
});

test("a rule opens in a theorem, and a theorem's inputs as a rule", async ({ app, page }) => {
  await app.open(link(HANOI, "n=6"));
  await page.getByRole("link", { name: /Theorem 2.2, where xₖ is T\(k − 1\)/ }).click();
  expect([await app.key("view"), await app.key("n")]).toEqual(["kronecker", "7"]);
  await app.expectResult("63");
  await page.getByRole("link", { name: "Edit as a rule" }).click();
  expect(await app.key("view")).toBe("recurrence");
  await app.expectResult("63");

  await app.open("view=fibonacci&n=8");
  await app.field("a").fill("u_n = 2u_{n-1}, u_0 = 1");
  await page.getByRole("link", { name: "Open it as one" }).click();
  await app.expectResult("64");
});

test("a list of terms gets a guess, which one click makes the rule", async ({ app, page }) => {
  await app.open(link("1, 1, 2, 5, 14, 42, 132, 429", "n=9"));
  await app.expectResult("4862");
  await expect(app.section("rule")).toContainText("is a guess");
  await page.getByRole("link", { name: "Make it the rule" }).click();
  await expect(app.field("rule")).toHaveValue("(n + 1)*a(n) = (4*n - 2)*a(n - 1), a(0) = 1");

  await app.field("rule").fill("2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31");
  await expect(app.alert).toContainText("None found");
  await expect(page.locator(".messages a")).toHaveAttribute("href", /^https:\/\/oeis.org\/search\?q=2,3,5,7,11,/);
});

test("Collect adds a panel with the binomial sum", async ({ app, page }) => {
  await app.open("view=fibonacci&a=1&b=1&n=7");
  await expect(page.locator("[data-solution]")).toHaveAttribute("data-value", /sqrt\(5\)/);
  await app.field("collect").check();
  await expect(page.locator('[data-panel="collected"] mfrac')).toHaveText(["50", "41", "32", "40", "31", "22"]);
});

test("a new rule does not keep the starting values of the last", async ({ app }) => {
  await app.open(link("a(n) = a(n-1) + a(n-2)", "start=2;4&n=6"));
  await app.expectResult("42");
  await app.field("rule").press("End");
  await app.field("rule").pressSequentially(" + 1");
  await app.expectResult("54");
  await app.field("rule").fill(HANOI);
  await app.expectResult("63");
  expect(await app.key("start")).toBeFalsy();
});

test("Undo and Back bring back what a suggestion or an example replaced", async ({ app, page }) => {
  const typed = "aₙ = 3aₙ-1, a₀ = 2";
  for (const goBack of [() => page.keyboard.press("ControlOrMeta+z"), () => page.goBack()]) {
    await app.open("view=recurrence&n=4");
    await app.field("rule").fill(typed);
    await app.alert.getByRole("button").first().click();
    await app.expectResult("162");
    await goBack();
    await expect(app.field("rule")).toHaveValue(typed);

    await app.fromMenu("More", "Gallery of examples");
    await page.locator(".thumbnail").last().click();
    await expect(app.field("rule")).not.toHaveValue(typed);
    await goBack();
    await expect(app.field("rule")).toHaveValue(typed);
  }
});

test("the page says what it left out of a rule, and which terms a rule skips", async ({ app, page }) => {
  await app.open(link("(b) T(n) = 9T(n/3) + n, T(1) = 1", "n=27"));
  await app.expectResult("1080");
  await expect(app.section("rule")).toContainText("“(b)” is no part of the rule");
  await expect(page.locator(".terms tbody th").nth(1)).toHaveText("3");
});
