import { execFileSync } from "node:child_process";
import { expect, test } from "./fixtures.js";

const RULE = "view=recurrence&rule=a(n) = 3a(n-1) + 1/2, a(0) = 1&n=4";
const TERMS = "[1, 7/2, 11, 67/2, 101]\n";

async function copied(app, page, form) {
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await app.fromMenu("Export", form);
  const read = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(read).not.toBe("");
  return read();
}

test.beforeEach(({ context }) => context.grantPermissions(["clipboard-read", "clipboard-write"]));

test("the copied programs print the terms of the page", async ({ app, page }) => {
  await app.open(RULE);
  await app.expectResult("101");
  const run = (program, options, input) => execFileSync(program, options, { input, encoding: "utf8" });
  expect(run("python3", [], await copied(app, page, "SymPy"))).toBe(TERMS);
  expect(run("gp", ["-q", "-f"], await copied(app, page, "PARI/GP"))).toBe(TERMS);
});

test("text and LaTeX have the answer, and a view without a rule offers no program", async ({ app, page }) => {
  await app.open(RULE);
  expect(await copied(app, page, "Text")).toContain("a(4) = 101");
  expect(await copied(app, page, "LaTeX")).toContain("=101 \\]");
  await app.open("view=lemma");
  await page.getByText("Export", { exact: true }).click();
  await expect(page.getByRole("group", { name: "Copy as" }).getByRole("button")).toHaveText(["Text", "LaTeX"]);
});

test("a rule goes to its theorem and comes back with its own term", async ({ app, page }) => {
  await app.open("view=recurrence&rule=B(n+1) = sum(binomial(n,k) B(k), k, 0, n), B(0) = 1&n=5");
  await page.getByRole("link", { name: /Open in Theorem 2.3/ }).click();
  await app.expectResult("76");
  await expect(app.section("answer").locator("[data-value]").first()).toHaveAttribute("data-value", "52");
  await page.getByRole("link", { name: "Edit as a rule" }).click();
  await app.expectResult("52");
});
