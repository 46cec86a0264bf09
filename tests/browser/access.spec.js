import AxeBuilder from "@axe-core/playwright";
import { VIEWS, expect, test } from "./fixtures.js";

const STATES = [
  "fibonacci&step=4",
  "fibonacci&mode=present",
  "kronecker&mode=embed",
  "recurrence&mode=present&panel=working&line=3",
  "recurrence&question=1",
  "recurrence&rule=x(n+1)=2.8x(n)(1-x(n)),x(0)=0.2",
  "recurrence&rule=x(n+1)=2.8x(n)(1-x(n)),x(0)=0.2&mode=present",
  "recurrence&rule=x(n+1)=2.8x(n)(1-x(n)),x(0)=0.2&step=5&panel=cobweb",
  "fibonacci&a=1/2n&cell=99",
  "fibonacci&table=1&range=2-5&zoom=0+9&n=100",
];

async function violations(page) {
  const { violations } = await new AxeBuilder({ page })
    .withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"])
    .analyze();
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`));
}

for (const colorScheme of ["light", "dark"]) {
  test.describe(colorScheme, () => {
    test.use({ colorScheme });

    for (const link of [...VIEWS, ...STATES]) {
      test(`axe finds nothing in ${link}`, async ({ app, page }) => {
        await app.open(`view=${link}`);
        await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
        expect(await violations(page)).toEqual([]);
      });
    }

    test("axe finds nothing in the dialogs or on a phone", async ({ app, page }) => {
      await app.open();
      for (const [menu, name] of [
        ["More", "Gallery of examples"],
        ["More", "Keys and typing"],
        ["Export", "QR code"],
        ["Export", "Embed in a course page"],
      ]) {
        await app.fromMenu(menu, name);
        expect(await violations(page)).toEqual([]);
        await page.keyboard.press("Escape");
        await expect(page.getByRole("dialog")).toHaveCount(0);
      }
      await page.setViewportSize({ width: 360, height: 740 });
      await app.settled();
      expect(await violations(page)).toEqual([]);
    });
  });
}

// The second is a desktop window at 200 % zoom.
for (const viewport of [
  { width: 360, height: 740 },
  { width: 640, height: 360 },
]) {
  test(`nothing scrolls sideways at ${viewport.width} px`, async ({ app, page }) => {
    await page.setViewportSize(viewport);
    for (const link of [
      ...VIEWS,
      ...STATES,
      "fibonacci&symbols=1&n=12",
      "quadratic&map=x^2+i&n=5",
      "squares&n=12",
      "history&n=60",
    ]) {
      await app.open(`view=${link}`);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), link).toBeLessThanOrEqual(viewport.width);
    }
  });
}

test("the keyboard reaches the strips with a visible focus, and the term is announced", async ({ app, page }) => {
  await app.open();
  for (let press = 0; press < 40 && !(await page.evaluate(() => document.activeElement.matches("canvas"))); press++) {
    await page.keyboard.press("Tab");
    await expect(page.locator(":focus")).toHaveCSS("outline-style", "solid");
  }
  for (const key of ["Home", "ArrowRight", "Shift+ArrowRight"]) await page.keyboard.press(key);
  await expect(page.locator(".unseen[aria-live]")).toContainText(/Entry j = 3:.*= 840.*Range.*= 3360/);
  await expect(app.result).toHaveAttribute("aria-live", "polite");
  await app.button("Table").press("Enter");
  await expect(page.locator(".entries").last().getByRole("row").nth(7).getByRole("cell")).toHaveText([
    "x₁",
    "b₃",
    "a₄",
    "1",
    "b₆",
    "a₇",
    "a₈",
    "126",
  ]);
});

test("the theme can be chosen, and is in the link", async ({ app, page }) => {
  await app.open();
  await app.fromMenu("More", "Dark");
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(17, 21, 29)");
  expect(await app.key("theme")).toBe("dark");
});
