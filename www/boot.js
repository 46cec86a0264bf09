// Starts the WebAssembly module, and starts workers from that same compiled module.
// So a page can never meet a worker of another version, and once it runs it needs no network.

import { download } from "./download.js";
import { downloadModule } from "./module.js";
import { OFFLINE_FILE, fromBase64, isOfflineFile, unpack } from "./offline-file.js";
import { retrying } from "./retry.js";
import { enableReload, fail, failToLoad, hideSplash, showProgress, showRetry } from "./splash.js";

const OLDEST_BROWSERS = "Chrome or Edge 109, Firefox 121 or Safari 16.4";

/** What the offline file holds, and a hosted page downloads. @type {(id: "module" | "font") => string | undefined} */
const embedded = (id) => document.getElementById(id)?.textContent;

/**
 * Each of these is the last thing that one of the browsers learnt. Without MathML, ½ would be drawn as 12.
 * @returns {boolean}
 */
function isRecent() {
  return "MathMLElement" in window && CSS.supports("selector(:has(*))") && "DecompressionStream" in window;
}

/** @returns {Promise<Blob>} */
function loadModule() {
  const base64 = embedded("module");
  return base64 ? unpack(base64) : retrying((attempt) => downloadModule(attempt, showProgress), showRetry);
}

/** @returns {Promise<Blob>} */
async function downloadFont() {
  try {
    return await retrying((attempt) => download(FONT.file, attempt, { size: FONT.size }));
  } catch {
    await new Promise((resolve) => addEventListener("online", resolve, { once: true }));
    return downloadFont();
  }
}

/**
 * Nothing waits for the font: until it is there, formulas are set in the system's own.
 * @returns {Promise<void>}
 */
async function loadFont() {
  const base64 = embedded("font");
  const font = base64 ? fromBase64(base64) : await downloadFont();
  document.fonts.add(await new FontFace("STIX Two Math", await font.arrayBuffer()).load());
}

/**
 * The styles travel inside this script. A linked sheet that stalls would keep even the splash from being drawn.
 * @returns {void}
 */
function applyStyles() {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  document.adoptedStyleSheets = [sheet];
}

/** @returns {Promise<Uint8Array>} */
async function offlineFile() {
  const file = await retrying((attempt) => download(OFFLINE_FILE, attempt));
  if (!isOfflineFile(await file.text())) throw new Error("the server sent another file");
  return new Uint8Array(await file.arrayBuffer());
}

/** @returns {void} */
function keepOffline() {
  // Without HTTPS, or in a sandboxed frame, no attempt succeeds. The page runs all the same.
  retrying(() => navigator.serviceWorker.register("service-worker.js")).catch(() => {});
}

/** @type {(bytes: Blob, font: Promise<void>) => Promise<void>} */
async function start(bytes, font) {
  const module = await WebAssembly.compile(await bytes.arrayBuffer());
  const script = URL.createObjectURL(new Blob([`const bindings = ${bindings};`, WORKER], { type: "text/javascript" }));

  /** @returns {Worker} */
  function spawn() {
    const worker = new Worker(script);
    worker.postMessage(module);
    return worker;
  }

  const exports = bindings();
  // src/ui/host.rs declares what the module uses of this. Through `exports` its memory can be inspected.
  Reflect.set(globalThis, "hadamardHost", { spawn, fail, font: () => font, offlineFile, exports });
  applyStyles();
  await exports({ module_or_path: module });
  hideSplash();
  if (!embedded("module")) {
    keepOffline();
    // The line may have broken before everything was stored.
    addEventListener("online", keepOffline);
  }
}

// For the watchdog.
document.currentScript?.setAttribute("data-started", "");
// The watchdog does this too, but it is inline code, which a host's own policy may forbid.
enableReload();
if (!isRecent()) {
  fail(`This browser is too old for the page. It needs at least ${OLDEST_BROWSERS}.`);
} else if (typeof WebAssembly !== "object") {
  fail("This browser has WebAssembly turned off, and the page computes with it. Turn it on, or use another browser.");
} else {
  const font = loadFont().catch(console.warn);
  loadModule()
    .then((bytes) => start(bytes, font), failToLoad)
    .catch((error) => fail(`The page could not start in this browser (${error}).`));
}
