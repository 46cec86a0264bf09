// The time to the first result on a slow connection and a slow processor.

import { readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { basename, extname } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { launchOptions } from "../lib/site.js";
import { median } from "./common.js";

/** The build has profiled the first four, and not the others. */
const LINKS = [
  "",
  "view=recurrence",
  "view=kronecker",
  "view=quadratic",
  "view=fibonacci&a=2n&b=3&n=9",
  "rule=a(n)=5a(n-1)-6a(n-2)+n,a(0)=0,a(1)=1&n=8",
  "rule=x(n+1)=2.9x(n)(1-x(n)),x(0)=0.4&n=40",
  "rule=a(n)=lcm(a(n-1),n),a(1)=1&n=10",
  "rule=1,1,2,5,14,42,132,429&n=8",
];
const SLOW_4G = { offline: false, latency: 150, downloadThroughput: 1.6e6 / 8, uploadThroughput: 750e3 / 8 };

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };

/** Serves the site as a host that gzips does. @type {() => Promise<import("node:http").Server>} */
async function gzippingHost() {
  const files = new Map(readdirSync("dist").map((name) => [name, gzipSync(readFileSync(`dist/${name}`))]));
  const server = createServer((request, response) => {
    const name = basename(request.url ?? "") || "index.html";
    const headers = { "content-type": TYPES[extname(name)] ?? "application/octet-stream", "content-encoding": "gzip" };
    response.writeHead(files.has(name) ? 200 : 404, headers).end(files.get(name));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  return server;
}

/**
 * Milliseconds to the first result, and until nothing is left to compute.
 * @type {(browser: import("@playwright/test").Browser, address: string) => Promise<number[]>}
 */
async function firstVisit(browser, address) {
  const page = await browser.newPage();
  const session = await page.context().newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", SLOW_4G);
  await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  await page.goto(address, { waitUntil: "commit" });
  const times = [];
  for (const selector of ["[data-result]", 'main[aria-busy="false"]']) {
    const shown = await page.waitForFunction((wanted) => document.querySelector(wanted) && performance.now(), selector);
    times.push(Number(await shown.jsonValue()));
  }
  await page.close();
  return times;
}

/** @type {() => Promise<string[][]>} */
export async function starting() {
  const [host, browser] = [await gzippingHost(), await chromium.launch(launchOptions)];
  const { port } = /** @type {import("node:net").AddressInfo} */ (host.address());
  const rows = [["Link", "First result", "Whole scene"]];
  try {
    for (const link of LINKS) {
      /** @type {number[][]} */
      const visits = [];
      while (visits.length < 3) visits.push(await firstVisit(browser, `http://127.0.0.1:${port}/#${link}`));
      const seconds = [0, 1].map((stage) => `${(median(visits.map((times) => times[stage])) / 1000).toFixed(1)} s`);
      rows.push([link ? `\`${link}\`` : "None", ...seconds]);
    }
  } finally {
    await browser.close();
    host.close();
  }
  return rows;
}
