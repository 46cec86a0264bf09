// Downloads and compiles the module.

const OFFLINE_FILE = "hadamard-strips.html";
/** The next part is asked for this many bytes before the end of one, so that the line is never idle. */
const LEAD_BYTES = 80_000;

/**
 * @param {BodyInit | null} bytes
 * @returns {Promise<WebAssembly.Module>}
 */
function compiled(bytes) {
  // With a type of our own, it does not matter which one the host sends.
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": "application/wasm" } }));
}

/**
 * @param {string} base64
 * @returns {Promise<WebAssembly.Module>}
 */
function compileEmbedded(base64) {
  const packed = new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]);
  return compiled(packed.stream().pipeThrough(new DecompressionStream("gzip")));
}

/** @type {(onProgress: (loaded: number) => void) => TransformStream<Uint8Array, Uint8Array>} */
function counting(onProgress) {
  let loaded = 0;
  return new TransformStream({
    transform(chunk, next) {
      onProgress((loaded += chunk.length));
      next.enqueue(chunk);
    },
  });
}

/**
 * Compiles each part while it downloads, one after another.
 * @param {Part[]} parts
 * @param {Promise<Response>} response To the request for the first of them.
 * @param {(share: number) => void} onProgress Of that one.
 * @returns {Promise<WebAssembly.Module>[]}
 */
function download([{ bytes }, ...later], response, onProgress = () => {}) {
  let onNearlyDone = () => {};
  const nearlyDone = new Promise((resolve) => (onNearlyDone = () => resolve(undefined)));
  const progress = counting((loaded) => {
    onProgress(loaded / bytes);
    if (bytes - loaded < LEAD_BYTES) onNearlyDone();
  });
  const module = response.then(({ ok, status, body }) => {
    if (!ok || !body) throw new Error(`the server answered ${status}`);
    return compiled(body.pipeThrough(progress));
  });
  if (later.length === 0) return [module];
  const next = nearlyDone.then(() => fetch(later[0].file));
  return [module, ...download(later, next)];
}

/** Before version 115, Chrome lets a window link no module over 4 kB in the middle of a call. @type {() => boolean} */
function canLink() {
  // An empty module, with a custom section of 8,192 bytes.
  const bytes = new Uint8Array(11 + 8192);
  bytes.set([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 0, 0x80, 0x40]);
  try {
    return Boolean(new WebAssembly.Instance(new WebAssembly.Module(bytes)));
  } catch {
    return false;
  }
}

/**
 * The parts in their order, or the whole module as one.
 * @type {(onProgress: (share: number) => void) => Promise<Promise<WebAssembly.Module>[]>}
 */
export async function load(onProgress) {
  const embedded = document.getElementById("module")?.textContent;
  if (embedded) return [compileEmbedded(embedded)];
  const response = fetch(PARTS[0].file);
  if ((await response).ok && canLink()) return download(PARTS, response, onProgress);
  // A host that serves only the file types that it knows still has the module inside the offline file.
  const offline = await fetch(OFFLINE_FILE);
  const base64 = (await offline.text()).match(new RegExp(`data-version="${VERSION}">([\\w+/=]+)<`))?.[1];
  if (!base64) throw new Error(`the server answered ${offline.status}, without the module`);
  return [compileEmbedded(base64)];
}

/**
 * Blocks until a part is there. It is the last resort of the page's own thread, which cannot start over as a
 * worker does.
 * @type {(part: number) => WebAssembly.Module}
 */
export function loadNow(part) {
  const request = new XMLHttpRequest();
  request.open("GET", PARTS[part].file, false);
  // Only as text may a window wait for bytes.
  request.overrideMimeType("text/plain; charset=x-user-defined");
  request.send();
  if (request.status !== 200) throw new Error(`the server answered ${request.status}`);
  return new WebAssembly.Module(Uint8Array.from(request.responseText, (byte) => byte.charCodeAt(0)));
}
