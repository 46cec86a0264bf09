// The time to the first result on a mobile connection and a slow processor.

import { readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { launchOptions, serve, typeOf } from "../lib/site.js";
import { median } from "./common.js";

/**
 * @typedef {import("@playwright/test").Browser} Browser
 * @typedef {import("@playwright/test").BrowserContext} Profile
 * @typedef {{ latency: number, downloadThroughput: number, uploadThroughput: number }} Line In ms, and bytes a second.
 */

const LINKS = [
  "",
  "view=recurrence",
  "view=quadratic",
  "rule=a(n)=5a(n-1)-6a(n-2)+n,a(0)=0,a(1)=1&n=8",
  "rule=x(n+1)=2.9x(n)(1-x(n)),x(0)=0.4&n=40",
  "rule=a(n)=lcm(a(n-1),n),a(1)=1&n=10",
  "rule=1,1,2,5,14,42,132,429&n=8",
];
/** @type {Record<string, Line>} */
const LINES = {
  "4G": { latency: 60, downloadThroughput: 9e6 / 8, uploadThroughput: 1.5e6 / 8 },
  "Slow 4G": { latency: 150, downloadThroughput: 1.6e6 / 8, uploadThroughput: 750e3 / 8 },
};
const VISITS = 5;

const gzipped = new Map(readdirSync("dist").map((name) => [name, gzipSync(readFileSync(`dist/${name}`))]));

/**
 * Milliseconds to the first result.
 * @type {(profile: Profile, address: string, line: Line) => Promise<number>}
 */
async function visit(profile, address, line) {
  const page = await profile.newPage();
  const session = await profile.newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", { offline: false, ...line });
  await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await page.goto(address, { waitUntil: "commit" });
  const shown = await page.waitForFunction(() => document.querySelector("[data-result]") && performance.now());
  const millis = Number(await shown.jsonValue());
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.close();
  return millis;
}

/**
 * A new reader's first visit to a host that gzips, and the second.
 * @type {(browser: Browser, link: string, line: Line) => Promise<{ first: number, second: number }>}
 */
async function twoVisits(browser, link, line) {
  let delay = 0;
  const host = await serve("dist", (name, response, next) => {
    if (!gzipped.has(name)) return next();
    const headers = { "Content-Type": typeOf(name), "Content-Encoding": "gzip" };
    setTimeout(() => response.writeHead(200, headers).end(gzipped.get(name)), delay);
  });
  const profile = await browser.newContext();
  try {
    const first = await visit(profile, `${host.url}#${link}`, line);
    // The service worker now asks for the page, and its requests escape the emulated line.
    delay = line.latency;
    return { first, second: await visit(profile, `${host.url}#${link}`, line) };
  } finally {
    await profile.close();
    host.close();
  }
}

/** @type {(times: number[]) => string} */
const seconds = (times) => `${(median(times) / 1000).toFixed(1)} s`;

/** @type {() => Promise<string[][]>} */
export async function starting() {
  const browser = await chromium.launch(launchOptions);
  const rows = [["Link", ...Object.keys(LINES).flatMap((name) => [`${name}, first visit`, `${name}, return`])]];
  try {
    for (const link of LINKS) {
      const row = [link ? `\`${link}\`` : "None"];
      for (const line of Object.values(LINES)) {
        const readers = [];
        while (readers.length < VISITS) readers.push(await twoVisits(browser, link, line));
        row.push(seconds(readers.map(({ first }) => first)), seconds(readers.map(({ second }) => second)));
      }
      rows.push(row);
    }
  } finally {
    await browser.close();
  }
  return rows;
}
