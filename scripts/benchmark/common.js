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
 * Times some work in the page's own module. Each of the `times` is the mean of as many runs as fill `batch` milliseconds.
 * @type {(page: Page, link: string, work: string, batch?: number) => Promise<{ first: number, times: number[], answers: string[] }>}
 */
export async function measure(page, link, work, batch = 0) {
  /** @type {(prints: boolean) => Promise<string[]>} */
  const run = (prints) =>
    page.evaluate((given) => Reflect.get(globalThis, "hadamardHost").exports.measure(...given), [link, work, prints]);
  const [first, ...answers] = await run(true);
  /** @type {number[]} */
  const times = [];
  while (times.length < RUNS) {
    let [millis, count] = [0, 0];
    for (; count === 0 || millis < batch; count++) millis += Number((await run(false))[0]);
    times.push(millis / count);
  }
  return { first: Number(first), times, answers };
}
