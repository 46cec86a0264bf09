// Starts the WebAssembly module, and starts workers from that same compiled module.
// So a page can never meet a worker of another version, and both run from a file.

const OFFLINE_FILE = "hadamard-strips.html";
const OLDEST_BROWSERS = "Chrome or Edge 109, Firefox 121 or Safari 16.4";

/** @param {string} message */
function fail(message) {
  document.getElementById("page")?.setAttribute("hidden", "");
  for (const id of ["splash", "splash-reload"]) document.getElementById(id)?.removeAttribute("hidden");
  const alert = document.createElement("p");
  alert.setAttribute("role", "alert");
  alert.textContent = message;
  document.getElementById("splash-message")?.replaceWith(alert);
  document.getElementById("splash-reload")?.addEventListener("click", () => location.reload());
}

/**
 * Each of these is the last thing that one of the browsers learnt. Without MathML, ½ would be drawn as 12.
 * @returns {boolean}
 */
function isRecent() {
  return "MathMLElement" in window && CSS.supports("selector(:has(*))") && "DecompressionStream" in window;
}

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

/** @returns {TransformStream<Uint8Array, Uint8Array>} */
function showingProgress() {
  let loaded = 0;
  return new TransformStream({
    transform(chunk, next) {
      loaded += chunk.length;
      document.querySelector("#splash progress")?.setAttribute("value", String(loaded / MODULE_BYTES));
      next.enqueue(chunk);
    },
  });
}

/** @returns {Promise<WebAssembly.Module>} */
async function compile() {
  const embedded = document.getElementById("module")?.textContent;
  if (embedded) return compileEmbedded(embedded);
  const response = await fetch(MODULE_FILE);
  if (response.ok && response.body) return compiled(response.body.pipeThrough(showingProgress()));
  // A host that serves only the file types that it knows still has the module inside the offline file.
  const offline = await fetch(OFFLINE_FILE).then((file) => file.text());
  const base64 = offline.match(new RegExp(`data-file="${MODULE_FILE}">([\\w+/=]+)<`))?.[1];
  if (!base64) throw new Error(`the server answered ${response.status}`);
  return compileEmbedded(base64);
}

/** @returns {Promise<unknown>} */
async function keepOffline() {
  // In a sandboxed frame even reading this property throws.
  return navigator.serviceWorker.register("service-worker.js");
}

/** @returns {Promise<void>} */
async function start() {
  const module = await compile();
  const source = `self.allowTermination = () => { for (const end = Date.now(); Date.now() < end; ); };
    onmessage = ({ data }) => { onmessage = null; self.wasm = (${bindings})().initSync({ module: data }); };`;
  const script = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const exports = bindings();

  /** @returns {Worker} */
  function spawn() {
    const worker = new Worker(script);
    worker.postMessage(module);
    return worker;
  }

  Reflect.set(globalThis, "hadamardHost", { spawn, fail, exports });
  await exports({ module_or_path: module });
  if (document.querySelector("#splash-message")) document.getElementById("splash")?.setAttribute("hidden", "");
  if (!document.getElementById("module")) keepOffline().catch(() => {});
}

if (!isRecent()) {
  fail(`This browser is too old for the page. It needs at least ${OLDEST_BROWSERS}.`);
} else if (typeof WebAssembly !== "object") {
  fail("This browser has WebAssembly turned off, and the page computes with it. Turn it on, or use another browser.");
} else {
  start().catch((error) =>
    fail(`The page could not start (${error}). Check the connection and reload; the address keeps your scene.`),
  );
}
