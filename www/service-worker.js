// Keeps the site working offline. Every file but the page has its content's hash in its name,
// so a page only ever finds the files that it was built with.

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Other copies of the site on the same host have caches of their own.
const prefix = `hadamard-strips ${scope.registration.scope} `;
/** On a network that is there but does not answer, the stored page is shown after this long. */
const PATIENCE_MS = 3000;

async function store() {
  const cache = await caches.open(prefix + CACHE);
  await cache.addAll(FILES);
  await scope.skipWaiting();
}

async function takeOver() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function answer(request) {
  const isPage = ["", "index.html"].some((name) => request.url.split(/[?#]/)[0] === scope.registration.scope + name);
  if (!isPage) return (await caches.match(request, { cacheName: prefix + CACHE, ignoreVary: true })) ?? fetch(request);
  // The page is part of this script. Fetched apart, it could be one that a host has kept from before.
  const fallback = new Response(PAGE, { headers: { "Content-Type": "text/html; charset=utf-8" } });
  const fresh = fetch(request, { cache: "no-cache" }).then(
    (response) => (response.status < 400 ? response : fallback),
    () => fallback,
  );
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, fallback))]);
}

scope.addEventListener("install", (event) => event.waitUntil(store()));
scope.addEventListener("activate", (event) => event.waitUntil(takeOver()));
scope.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});
