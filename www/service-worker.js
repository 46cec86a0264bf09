// Keeps the site working offline. Every stored file has its content's hash in its name,
// so a page only ever finds the files that it was built with.

import { download } from "./download.js";
import { downloadModule } from "./module.js";
import { OFFLINE_FILE, withModule } from "./offline-file.js";
import { Refusal, retrying } from "./retry.js";

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Other copies of the site on the same host have caches of their own.
const prefix = `hadamard-strips ${scope.registration.scope} `;
const cacheName = prefix + CACHE;
/** On a network that is there but does not answer, the stored page is shown after this long. */
const PATIENCE_MS = 3000;

/** @typedef {(attempt: import("./retry.js").Attempt) => Promise<Blob>} Download */

/** @type {Download} */
async function downloadScript(attempt) {
  const script = await download(SCRIPT_FILE, attempt);
  // A wrong file, once stored, would keep the page from starting. Its size is no test, since hosts may rewrite scripts.
  if (!(await script.text()).includes(MODULE.version)) throw new Error("the server sent another file");
  return script;
}

/**
 * The page has just downloaded these files, so they mostly come from the browser's own cache.
 * @returns {Promise<void>}
 */
async function install() {
  const cache = await caches.open(cacheName);
  /** @type {(file: string, task: Download) => Promise<void>} */
  const store = async (file, task) => cache.put(file, new Response(await retrying(task)));

  await store(SCRIPT_FILE, downloadScript);
  // Under its own name, even if the host gave it only inside the offline file.
  await store(MODULE.file, downloadModule);
  try {
    await store(FONT.file, (attempt) => download(FONT.file, attempt, { size: FONT.size }));
  } catch (error) {
    // A host may refuse this file type too, and the page works without the font.
    if (!(error instanceof Refusal)) throw error;
  }
  await scope.skipWaiting();
}

/** @returns {Promise<void>} */
async function takeOver() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/** @type {(text: string) => Response} */
const html = (text) => new Response(text, { headers: { "Content-Type": "text/html; charset=utf-8" } });

/**
 * The page is part of this script. Fetched apart, it could be one that a host has kept from before.
 * @type {() => Response}
 */
const storedPage = () => html(PAGE);

/**
 * Put together here, so that visitors need not download it beside the module.
 * @returns {Promise<Response>}
 */
async function storedOfflineFile() {
  const module = await caches.match(MODULE.file, { cacheName });
  if (!module) return fetch(OFFLINE_FILE);
  return html(await withModule(OFFLINE_TEMPLATE, MODULE.version, await module.blob()));
}

/**
 * The host's answer, which may be a newer version, if all of it comes in time.
 * @type {(request: Request) => Promise<Response | undefined>}
 */
async function fresh(request) {
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), PATIENCE_MS);
  try {
    const response = await fetch(request, { cache: "no-cache", signal: patience.signal });
    await response.clone().blob();
    return response.status < 400 ? response : undefined;
  } catch {
    return undefined;
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Undefined for a request that is left to the browser. Passed on from here, the page could not cancel it.
 * @type {(request: Request) => Promise<Response> | undefined}
 */
function answer(request) {
  const name = request.url.split(/[?#]/)[0].replace(scope.registration.scope, "");
  if (name === "" || name === "index.html") return fresh(request).then((page) => page ?? storedPage());
  if ([SCRIPT_FILE, MODULE.file, FONT.file].includes(name)) {
    return caches.match(name, { cacheName }).then((file) => file ?? fetch(request));
  }
  if (name === OFFLINE_FILE) {
    if (request.mode === "navigate") return fresh(request).then((file) => file ?? storedOfflineFile());
    // Only a newer page, in search of its own module, insists on the host's copy.
    if (request.cache !== "no-cache") return storedOfflineFile();
  }
  return undefined;
}

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(takeOver()));
scope.addEventListener("fetch", (event) => {
  const response = event.request.method === "GET" && answer(event.request);
  if (response) event.respondWith(response);
});
