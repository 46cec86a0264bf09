import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";
import { expect, test } from "./fixtures.js";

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
  const words = execFileSync("pdftotext", ["-", "-"], { input, encoding: "utf8" });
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
