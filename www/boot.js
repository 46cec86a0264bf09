// Starts the WebAssembly module, and starts workers from that same compiled module.
// So a page can never meet a worker of another version, and both run from a file.

import { XzReadableStream } from "xz-decompress";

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

/** @returns {Promise<WebAssembly.Module>} */
async function compile() {
  const embedded = document.getElementById("module")?.textContent;
  const response = embedded
    ? new Response(Uint8Array.from(atob(embedded), (byte) => byte.charCodeAt(0)))
    : await fetch(MODULE_FILE);
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  // Packed with xz, the module is a fifth smaller than with gzip, and does not depend on the host to be packed at all.
  return WebAssembly.compile(await new Response(new XzReadableStream(response.body)).arrayBuffer());
}

async function start() {
  const module = await compile();
  const source = `onmessage = ({ data }) => { onmessage = null; self.wasm = (${bindings})().initSync({ module: data }); };`;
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
  if (!document.getElementById("module")) navigator.serviceWorker?.register("service-worker.js").catch(() => {});
}

if (typeof WebAssembly === "object") {
  start().catch((error) =>
    fail(`The page could not start (${error}). Check the connection and reload; the address keeps your scene.`),
  );
} else {
  fail(
    "This browser has WebAssembly turned off, and the page computes with it. Turn it on, or open the same link in a current Firefox, Chrome or Safari.",
  );
}
