// Finds the functions that each stage of the start needs, by running it in Chromium.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { launchOptions } from "./site.js";
import { instrumented } from "./split.js";

/** @typedef {import("@playwright/test").Page} Page */

const DESKTOP = { viewport: { width: 1280, height: 720 } };
const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 3, hasTouch: true };
const FIRST_RULE = "view=recurrence";
/** With the gallery's examples, these stand for the links that people share. */
const TYPED_LINKS = [
  "view=fibonacci&a=2n-1/2&b=(-1)^n*floor(n/2)+mod(n,3)&c=n^2&x1=-0.5&n=12&cell=3&range=2-5&zoom=2+8",
  "view=fibonacci&a=1,2,3&b=x&x2=2x&n=3",
  "view=fibonacci&symbols=1&n=5",
  "view=fibonacci&step=2",
  "view=kronecker&hide=1&mode=present",
  "view=quadratic&lambda=3.7&x=-1/3&n=2",
  "rule=a(n+2) = (n+1)(a(n+1) - a(n))/2 + 2^n for n >= 1, a(1) = a(2) = 1&n=7",
  "rule=u_n = 3u_{n-1} - 2u_{n-2}&start=1, -3&n=8",
  "rule=T(n) = 2T(n/2) + n, T(1) = 0&n=8",
];
const SETTLED = 'main[aria-busy="false"]';

/** Runs in the browser: each worker keeps its marks as they stand at its first reply. @type {(count: number) => void} */
function watchWorkers(count) {
  const prologue = `const post = postMessage;
    self.marks = () => new Uint8Array(wasm.memory.buffer.slice(0, ${count}));
    postMessage = (...message) => { self.firstMarks ??= marks(); post(...message); };`;
  globalThis.Blob = class extends Blob {
    constructor(/** @type {BlobPart[]} */ parts = [], /** @type {BlobPropertyBag=} */ options) {
      super(options?.type === "text/javascript" ? [prologue, ...parts] : parts, options);
    }
  };
}

/** @type {(page: Page, expression: string) => Promise<Uint8Array[]>} */
const inWorkers = (page, expression) => Promise.all(page.workers().map((worker) => worker.evaluate(expression)));

/** @type {(page: Page, count: number) => Promise<Uint8Array>} */
const ownMarks = (page, count) =>
  page.evaluate(async (count) => {
    const { memory } = await Reflect.get(window, "hadamardHost").exports();
    return new Uint8Array(memory.buffer.slice(0, count));
  }, count);

/** What a visitor does in the first seconds. @type {(page: Page) => Promise<void>} */
async function lookAround(page) {
  await page.locator(".panel canvas").first().click();
  await page.mouse.wheel(0, 200);
  await page.keyboard.press("ArrowRight");
  await page.locator("nav summary").dblclick();
  const field = page.locator('[name="a"]');
  await field.press("End");
  for (const key of "+1") {
    await field.press(key);
    await page.waitForSelector(SETTLED);
  }
  // A worker that waits for a part is silent, and is replaced once its request is outdated.
  for (const worker of page.workers()) {
    // On a busy machine it may have been replaced already.
    const run = (/** @type {string} */ expression) => worker.evaluate(expression).catch(() => {});
    await run("void (self.asked = new Promise((resolve) => (onmessage = () => resolve())))");
    await field.press("2");
    await run("asked");
    await field.press("3");
    await page.waitForSelector(SETTLED);
  }
  await page.locator('nav a[href*="view=recurrence"]').first().dispatchEvent("click");
  await page.waitForSelector(SETTLED);
}

/** @type {(page: Page) => Promise<string[]>} */
async function galleryLinks(page) {
  await page.getByText("Gallery of examples").dispatchEvent("click");
  const tiles = page.locator("a:has(.thumbnail)");
  await tiles.first().waitFor();
  return tiles.evaluateAll((links) => links.map((link) => link.getAttribute("href")?.slice(1) ?? ""));
}

/**
 * For each stage, the numbers of those functions.
 * @param {Uint8Array} module
 * @param {(module: Uint8Array) => string} singleFile Makes a page around a module.
 * @returns {Promise<Set<number>[]>}
 */
export async function stagesOfStart(module, singleFile) {
  const { bytes, count } = instrumented(module);
  const folder = mkdtempSync(join(tmpdir(), "hadamard-strips-"));
  const file = join(folder, "index.html");
  writeFileSync(file, singleFile(bytes));
  const browser = await chromium.launch(launchOptions);
  /** @type {(device: typeof DESKTOP, link: string) => Promise<Page>} */
  const open = async (device, link) => {
    const page = await browser.newPage(device);
    page.setDefaultTimeout(120_000);
    await page.addInitScript(watchWorkers, count);
    await page.goto(`${pathToFileURL(file)}#${link}`);
    await page.waitForSelector(SETTLED);
    return page;
  };
  // The stages are those of the table in docs/architecture.md.
  const [opening, restOfOpening, results, pictures, scenes] = /** @type {Uint8Array[][]} */ ([[], [], [], [], []]);
  /** @type {string[]} */
  let links = [];
  /** @type {() => Promise<void>} */
  const visitLinks = async () => {
    for (let link; (link = links.pop());) {
      const page = await open(DESKTOP, link);
      const [picture, result] = await inWorkers(page, "self.firstMarks ?? []");
      (link === FIRST_RULE ? restOfOpening : pictures).push(picture);
      (link === FIRST_RULE ? restOfOpening : results).push(result);
      scenes.push(...(await inWorkers(page, "marks()")));
      // A worker can wait for a later part. The page's own thread would block.
      opening.push(await ownMarks(page, count));
      await page.close();
    }
  };
  try {
    for (const device of [DESKTOP, PHONE]) {
      const page = await open(device, "");
      opening.push(...(await inWorkers(page, "firstMarks")));
      restOfOpening.push(...(await inWorkers(page, "marks()")));
      await lookAround(page);
      opening.push(await ownMarks(page, count));
      if (device === DESKTOP) links = [FIRST_RULE, ...TYPED_LINKS, ...(await galleryLinks(page))];
      await page.close();
    }
    await Promise.all([visitLinks(), visitLinks()]);
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
  /** @type {(marks: Uint8Array) => number[]} */
  const numbers = (marks) => [...marks.keys()].filter((number) => marks[number]);
  return [opening, restOfOpening, results, pictures, scenes].map((stage) => new Set(stage.flatMap(numbers)));
}
