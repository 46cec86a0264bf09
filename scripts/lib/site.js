// Serves a built site from a subfolder on loopback, for the tests and the benchmark.

import { once } from "node:events";
import { createServer } from "node:http";
import sirv from "sirv";

const FOLDER = "/course/strips";

export const launchOptions = {
  executablePath: process.env.CHROMIUM,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
};

/**
 * @param {string} directory
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export async function serve(directory) {
  const files = sirv(directory, { dev: true, etag: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(`${FOLDER}/`)) return void response.writeHead(404).end();
    request.url = request.url.slice(FOLDER.length);
    files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${port}${FOLDER}/`, close: () => server.close().closeAllConnections() };
}
