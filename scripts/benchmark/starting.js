// The time to the first result on a slow connection and a slow processor.

import { readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { basename, extname } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { launchOptions } from "../lib/site.js";
import { median } from "./common.js";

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

/** @type {() => Promise<string[][]>} */
export async function starting() {
  const [host, browser] = [await gzippingHost(), await chromium.launch(launchOptions)];
  const { port } = /** @type {import("node:net").AddressInfo} */ (host.address());
  /** @type {number[]} */
  const times = [];
  try {
    while (times.length < 3) {
      const page = await browser.newPage();
      const session = await page.context().newCDPSession(page);
      await session.send("Network.enable");
      await session.send("Network.emulateNetworkConditions", SLOW_4G);
      await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
      await page.goto(`http://127.0.0.1:${port}/`, { waitUntil: "commit" });
      const shown = await page.waitForFunction(() => document.querySelector("[data-value]") && performance.now());
      times.push(Number(await shown.jsonValue()));
      await page.close();
    }
  } finally {
    await browser.close();
    host.close();
  }
  return [["First result"], [`${(median(times) / 1000).toFixed(1)} s`]];
}
