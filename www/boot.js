// Starts the WebAssembly module, and starts workers from that same compiled module.
// So a page can never meet a worker of another version, and both run from a file.

import { linkUpTo } from "./link.js";
import { load, loadNow } from "./load.js";

/** If the first part takes less, the page waits as long again for the others. */
const QUICK_MS = 600;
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

/** @param {unknown} error */
function failToLoad(error) {
  fail(`The page could not be loaded (${error}). Check the connection and reload; the address keeps your scene.`);
}

/**
 * Each of these is the last thing that one of the browsers learnt. Without MathML, ½ would be drawn as 12.
 * @returns {boolean}
 */
function isRecent() {
  return "MathMLElement" in window && CSS.supports("selector(:has(*))") && "DecompressionStream" in window;
}

/** @returns {Promise<unknown>} */
async function keepOffline() {
  // In a sandboxed frame even reading this property throws.
  return navigator.serviceWorker.register("service-worker.js");
}

/** @returns {Promise<void>} */
async function start() {
  const began = performance.now();
  const arrivals = await load((share) => document.querySelector("#splash progress")?.setAttribute("value", `${share}`));
  const modules = [await arrivals[0]];
  /** Those that started before all parts were there. @type {Worker[]} */
  const earlyWorkers = [];

  /** @returns {Promise<void>} */
  async function collect() {
    for (const arrival of arrivals.slice(1)) {
      modules.push(await arrival);
      earlyWorkers.forEach((worker) => worker.postMessage(modules));
    }
    earlyWorkers.length = 0;
  }

  const collected = collect();
  if (performance.now() - began < QUICK_MS)
    await Promise.race([collected, new Promise((resolve) => setTimeout(resolve, QUICK_MS))]);

  const exports = bindings((first, needed) => {
    try {
      linkUpTo(first, needed, (part) => modules[part] ?? loadNow(part));
    } catch (error) {
      failToLoad(error);
      throw error;
    }
  });
  const script = URL.createObjectURL(new Blob([`const bindings = ${bindings};`, WORKER], { type: "text/javascript" }));

  /** @returns {Worker} */
  function spawn() {
    const worker = new Worker(script);
    worker.postMessage(modules);
    if (modules.length < arrivals.length) earlyWorkers.push(worker);
    return worker;
  }

  Reflect.set(globalThis, "hadamardHost", { spawn, fail, exports });
  await exports({ module_or_path: modules[0] });
  if (document.querySelector("#splash-message")) document.getElementById("splash")?.setAttribute("hidden", "");
  await collected;
  if (!document.getElementById("module")) keepOffline().catch(() => {});
}

if (!isRecent()) {
  fail(`This browser is too old for the page. It needs at least ${OLDEST_BROWSERS}.`);
} else if (typeof WebAssembly !== "object") {
  fail("This browser has WebAssembly turned off, and the page computes with it. Turn it on, or use another browser.");
} else {
  start().catch(failToLoad);
}
