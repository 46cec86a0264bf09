import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";
import { expect, test } from "./fixtures.js";
import { textOf, typeset } from "./paper.js";

const LOAN = `rule=${encodeURIComponent("a(n)=1.05a(n-1)-100, a(0)=1000")}&n=2`;
const LOGISTIC = `rule=${encodeURIComponent("x(n+1)=3.9x(n)(1-x(n)), x(0)=0.2")}`;

test("a clicker goes through every section, and through the working line by line", async ({ app, page }) => {
  await app.visit(`${LOAN}&mode=present&panel=working`);
  const count = await app.section("working").locator(".blocks > *").count();
  expect(count).toBeGreaterThan(11);
  await app.visit(`${LOAN}&mode=present`);
  const tabs = page.getByRole("group", { name: "Section" }).getByRole("button");
  for (const title of await tabs.allTextContents()) {
    await expect(page.locator(".turn h2").first()).toHaveText(title);
    await expect(page.locator("[data-solution]")).toBeInViewport({ ratio: 1 });
    for (let lines = 1; title === "Working" && lines < count; lines++) {
      await expect(app.section("working").locator(".blocks > *")).toHaveCount(lines);
      await page.keyboard.press("PageDown");
    }
    await page.keyboard.press("PageDown");
  }
  await expect(app.button("Next")).toBeDisabled();
});

for (const key of ["PageDown", "ArrowRight"]) {
  test(`a clicker that sends ${key} still steps after a field was edited`, async ({ app, page }) => {
    await app.visit(`${LOAN}&mode=present`);
    await app.field("rule").fill("a(n)=3a(n-1), a(0)=1");
    await app.expectResult("9");
    await page.keyboard.press(key);
    await expect(app.canvas("layers")).toBeVisible();
    await page.keyboard.press(key);
    await expect(app.section("working")).toBeVisible();
  });
}

test("a hidden answer is in the link, and nowhere on the page or on paper", async ({ app, page }, { outputDir }) => {
  await app.visit(LOAN);
  await app.button("Hide the answer").click();
  expect(await app.key("question")).toBe("1");
  await page.reload();
  await app.settled();
  const latex = typeset(await app.download("Question as LaTeX"), outputDir).text;
  for (const text of [await page.locator("main").textContent(), textOf(await page.pdf()), latex]) {
    expect(text).toContain("Find a formula for");
    expect(text).not.toMatch(/2000|897\.5/);
  }
  await app.button("Show the answer").click();
  await app.expectResult("1795/2");
});

test("the walk-through of a map draws its cobweb", async ({ app, page }) => {
  await app.visit(`${LOGISTIC}&n=12`);
  await app.button("Walk through").click();
  const drawn = new Set();
  for (const step of [1, 2, 3, 4]) {
    await expect(page.locator(".counter")).toHaveText(`Step ${step} of 8`);
    drawn.add(await page.locator('[data-chart="cobweb"]').innerHTML());
    await page.keyboard.press("PageDown");
  }
  expect(drawn.size).toBe(4);
});

for (const [name, link, words] of [
  ["plot", `${LOGISTIC}&panel=plot&n=10000`, "The plot is thinned"],
  ["cobweb", `${LOGISTIC}&n=10000`, "Only the first 200 steps"],
  ["strips", "view=recurrence&n=10000", "Built by recursion"],
]) {
  test(`pdflatex compiles the ${name} of 10,000 terms`, async ({ app }, { outputDir }) => {
    await app.visit(link);
    expect(typeset(await app.download("Picture as TikZ"), outputDir).text).toContain(words);
  });
}

test("a handout has its link and dark ink, whatever the theme", async ({ app, page }) => {
  // A browser prints the page as it is when print() is called, so nothing may change it after that.
  await page.addInitScript(() => {
    window.printed = new Promise((resolve) => {
      window.print = () => {
        const copy = document.documentElement.cloneNode(true);
        document.querySelectorAll("canvas").forEach((canvas, at) => {
          const copied = copy.querySelectorAll("canvas")[at];
          if (canvas.width) copied.getContext("2d").drawImage(canvas, 0, 0);
        });
        document.documentElement.replaceWith(copy);
        resolve();
      };
    });
  });
  await app.open("view=fibonacci&theme=dark&n=6");
  await app.fromMenu("Export", "Print a handout");
  await page.evaluate(() => window.printed);
  const input = await page.pdf({ format: "A4" });
  const words = textOf(input);
  expect(words.replace(/\s/g, "")).toContain("#v=1&view=fibonacci&a=n-1");
  const title = execFileSync("pdftoppm", ["-png", "-r", "100", "-W", "300", "-H", "110"], { input });
  const reds = PNG.sync.read(title).data.filter((_, at) => at % 4 === 0);
  expect(Math.min(...reds)).toBeLessThan(60);
});

test("leaving full screen over the QR code closes the code, and the presentation goes on", async ({ app, page }) => {
  const isFullScreen = () => page.evaluate(() => Boolean(document.fullscreenElement));
  await app.open();
  await app.button("Present").click();
  await expect.poll(isFullScreen).toBe(true);
  await app.button("QR code").click();
  await expect(page.getByRole("dialog")).toBeVisible();
  // This is what the browser does with Escape, before the page gets the key.
  await page.evaluate(() => document.exitFullscreen());
  await expect(page.getByRole("dialog")).toBeHidden();
  expect(await app.key("mode")).toBe("present");
  await page.keyboard.press("PageDown");
  await expect.poll(isFullScreen).toBe(true);
  await page.evaluate(() => document.exitFullscreen());
  await expect(page.locator("html")).toHaveAttribute("data-mode", "desk");
});

test("LibreOffice opens the workbook with every term unharmed", async ({ app }, { outputDir }) => {
  const starts = ["1/2", "12345678901234567891", "π", "-7"];
  await app.open(`rule=a(n)=a(n-4)/3+a(n-3)&start=${starts.join(";")}&n=4`);
  mkdirSync(outputDir, { recursive: true });
  const file = join(outputDir, "terms.xlsx");
  writeFileSync(file, await app.download("Terms for a spreadsheet"));
  const profile = `-env:UserInstallation=${pathToFileURL(join(outputDir, "profile"))}`;
  // Commas, quotation marks, UTF-8, text in quotes, and every sheet.
  const format = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,true,true,false,false,false,-1";
  execFileSync("soffice", [profile, "--headless", "--convert-to", format, "--outdir", outputDir, file]);
  const rows = (sheet) =>
    readFileSync(join(outputDir, `terms-${sheet}.csv`), "utf8")
      .trim()
      .split(/\r?\n/)
      .slice(1);
  expect(rows("Sequence").map((row) => row.split(",").slice(0, 2).join())).toEqual([
    '0,"1/2"',
    '1,"12345678901234567891"',
    '2,"π"',
    "3,-7",
    '4,"74074073407407407347/6"',
  ]);
  expect(rows("Entries")[0]).toMatch(/^1,"1\/6",0\.1666666666/);
});
