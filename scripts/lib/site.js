// Serves a built site from a subfolder on loopback, for the tests and the benchmark.

import { once } from "node:events";
import { createServer } from "node:http";
import { extname } from "node:path";
import sirv from "sirv";

const FOLDER = "/course/strips";
/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };

/** The type that a host gives a file of the site. @type {(name: string) => string} */
export const typeOf = (name) => TYPES[extname(name)] ?? "application/octet-stream";

export const launchOptions = {
  executablePath: process.env.CHROMIUM,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
};

/**
 * Sees each request first, with the name of its file. It answers by itself, or calls `next` for the usual answer.
 * @typedef {(name: string, response: import("node:http").ServerResponse, next: () => void) => void} Intercept
 */

/**
 * @param {string} directory
 * @param {Intercept} [intercept]
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export async function serve(directory, intercept = (_name, _response, next) => next()) {
  const files = sirv(directory, { dev: true, etag: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(`${FOLDER}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(FOLDER.length);
    const name = request.url.slice(1).split("?")[0] || "index.html";
    intercept(name, response, () => files(request, response));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}${FOLDER}/`, close: () => server.close().closeAllConnections() };
}
