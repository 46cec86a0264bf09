import { expect, test } from "./fixtures.js";

const link = (rule, rest) => `rule=${encodeURIComponent(rule)}&${rest}`;
const PELL = "x(n+1) = x(n) + 2y(n), y(n+1) = x(n) + y(n), x(0) = 1, y(0) = 0";
const PASCAL = "C(n,k) = C(n-1,k-1) + C(n-1,k), C(n,0) = C(n,n) = 1";
const SCREENS = { laptop: { width: 1366, height: 650 }, phone: { width: 390, height: 844 } };

const triangle = (page) => page.locator('[data-chart="table"] svg');

/** Clicks the middle of the first label of a picture that has this text. */
async function clickLabel(page, text) {
  const box = await triangle(page).getByText(text, { exact: true }).first().boundingBox();
  await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
}

test("a typed pair is solved, and its buttons choose the sequence", async ({ app, page }) => {
  await app.visit("view=recurrence&n=5");
  await app.field("rule").fill(PELL);
  await app.expectResult("41");
  await expect(app.section("terms").locator("thead th")).toHaveCount(3);
  await app.button("y").click();
  await app.expectResult("29");
  await expect(app.button("y")).toHaveAttribute("aria-pressed", "true");
  await expect.poll(() => app.key("of")).toBe("y");
  await page.getByRole("button", { name: "Phase plane" }).click();
  await expect(page.locator('[data-chart="phase"]')).toContainText("n = 5");
});

test("a chosen sequence or column does not stand in the way of the next rule", async ({ app }) => {
  await app.visit(link(PELL, "of=y&n=5"));
  await app.field("rule").fill(PASCAL);
  await app.expectResult("10");
  await app.field("k").fill("1");
  await app.expectResult("5");
  await app.field("rule").fill("a(n) = 2a(n-1), a(0) = 1");
  await app.expectResult("32");
  await expect(app.alert).toHaveCount(0);
});

test("a system gets a field for each missing start, and a circle is named", async ({ app, page }) => {
  await app.visit(link("x(n+1) = x(n) y(n), y(n+1) = x(n)", "n=4"));
  await page.getByRole("textbox", { name: "the starting value x(0)" }).fill("2");
  await page.getByRole("textbox", { name: "the starting value y(0)" }).fill("1");
  await app.expectResult("32");
  await app.field("rule").fill("a(n) = b(n) + a(n-1), b(n) = a(n) + 1, a(0) = 1");
  await expect(app.alert).toContainText("a(1) needs b(1), which needs a(1)");
});

for (const [screen, size] of Object.entries(SCREENS)) {
  test(`${screen}: the plot of a pair is on the first screen`, async ({ app, page }) => {
    await page.setViewportSize(size);
    await app.visit(link(PELL, "n=8"));
    await expect(page.locator('[data-chart="plot"] svg')).toBeInViewport({ ratio: 0.99 });
  });

  test(`${screen}: a typed triangle is on the first screen, and a click chooses a cell`, async ({ app, page }) => {
    await page.setViewportSize(size);
    await app.visit("view=recurrence");
    await app.field("rule").fill(PASCAL);
    await app.expectResult("20");
    await app.settled();
    await expect(triangle(page)).toBeInViewport({ ratio: 0.99 });
    await clickLabel(page, "56");
    await app.expectResult("56");
    await expect(triangle(page)).toContainText("C(7, 2)");
    await expect.poll(() => app.key("k")).toBe("3");
    await expect.poll(() => app.key("n")).toBe("8");
  });
}

test("the keyboard moves through a table, and the paths follow", async ({ app, page }) => {
  await app.visit(link(PASCAL, "k=1&n=5"));
  await app.field("k").press("ArrowUp");
  await app.expectResult("10");
  await app.field("n").press("ArrowDown");
  await app.expectResult("6");
  await page.getByRole("button", { name: "Paths" }).click();
  await expect(app.section("paths")).toContainText("these 6 paths");
});

test("a table and the strips are coloured by remainders", async ({ app, page }) => {
  await app.visit(link(PASCAL, "n=6"));
  await app.field("mod").fill("2");
  await expect(triangle(page)).toContainText("0 mod 2");
  await app.field("mod").fill("1");
  await expect(app.alert).toContainText("from 2 to 1000");

  await app.open("view=fibonacci&n=7");
  const plain = await app.pixels("recursion");
  await app.field("mod").fill("3");
  await expect.poll(() => app.pixels("recursion")).not.toBe(plain);
  await expect(page.locator("main")).toContainText("0 mod 3");
});

test("the row sums open as a sequence, and Back returns to the triangle", async ({ app, page }) => {
  await app.visit(link(PASCAL, "n=6"));
  await page.getByRole("link", { name: "Row sums" }).click();
  await app.expectResult("16384");
  await page.goBack();
  await app.expectResult("20");
});

test("a far cell comes, and one past the limit is refused with it", async ({ app }) => {
  await app.visit(link(PASCAL, "k=3&n=300"));
  await app.expectResult("4455100");
  await app.field("n").fill("5000");
  await app.field("k").fill("2500");
  await expect(app.alert).toContainText("3,500,000");
  await expect(app.field("rule")).toHaveValue(PASCAL);
});
