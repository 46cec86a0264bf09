/**
 * Opens a link in a fresh browser profile and waits for its scene.
 * @typedef {import("@playwright/test").Page} Page
 * @typedef {(link: string, prepare?: (page: Page) => Promise<unknown>) => Promise<Page>} Open
 */

/** @type {(numbers: number[]) => number} */
export const median = (numbers) => numbers.toSorted((one, other) => one - other)[numbers.length >> 1];

/** @type {(millis: number) => string} */
export const ms = (millis) => `${millis.toFixed(millis < 20 ? 1 : 0)} ms`;

export const RUNS = 7;

/**
 * Times some work in the page's own module.
 * @type {(page: Page, link: string, work: string) => Promise<{ times: number[], answers: string[] }>}
 */
export async function measure(page, link, work) {
  /** @type {string[][]} */
  const runs = [];
  while (runs.length < RUNS)
    runs.push(
      await page.evaluate(
        (given) => Reflect.get(globalThis, "hadamardHost").exports.measure(...given),
        [link, work, runs.length === 0],
      ),
    );
  return { times: runs.map(([millis]) => Number(millis)), answers: runs[0].slice(1) };
}
