/**
 * Opens a link in a fresh browser profile and waits for its scene.
 * @typedef {import("@playwright/test").Page} Page
 * @typedef {(link: string, prepare?: (page: Page) => Promise<unknown>) => Promise<Page>} Open
 */

/** @type {(numbers: number[]) => number} */
export const median = (numbers) => numbers.toSorted((one, other) => one - other)[numbers.length >> 1];

/** @type {(millis: number) => string} */
export const ms = (millis) => `${millis.toFixed(millis < 20 ? 1 : 0)} ms`;
