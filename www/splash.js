// What the reader sees until the page runs, and in its place if it cannot. The markup is in index.html.

import { OFFLINE_FILE } from "./offline-file.js";

/** @type {(id: string) => HTMLElement} */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {() => void} */
const reload = () => location.reload();

/** @type {() => void} */
export function enableReload() {
  element("splash-reload").onclick = reload;
}

/** @type {(share: number) => void} */
export function showProgress(share) {
  element("splash-progress").setAttribute("value", String(share));
}

/**
 * A newer version may fail to arrive while the service worker still has all of the last one.
 * @type {() => void}
 */
function offerStoredCopy() {
  // In a sandboxed frame, which has no origin, even asking for the service worker throws.
  if (window.origin === "null" || !navigator.serviceWorker?.controller) return;
  element("splash-stored").hidden = false;
  element("splash-stored").setAttribute("href", OFFLINE_FILE + location.hash);
}

/** @type {() => void} */
export function showRetry() {
  offerStoredCopy();
  element("splash-status").textContent = "Download interrupted. Trying again…";
  element("splash-progress").removeAttribute("value");
}

/** @type {() => void} */
export function hideSplash() {
  // The module may have failed as it started.
  element("splash").hidden = element("splash-error").hidden;
}

/** @type {(message: string) => void} */
export function fail(message) {
  for (const id of ["page", "splash-status", "splash-progress"]) element(id).hidden = true;
  for (const id of ["splash", "splash-error"]) element(id).hidden = false;
  element("splash-error").setAttribute("role", "alert");
  element("splash-error").textContent = message;
}

/** @type {(error: Error) => void} */
export function failToLoad({ message }) {
  fail(`The page could not be loaded: ${message}. Check the connection and reload; the address keeps your scene.`);
  offerStoredCopy();
  addEventListener("online", reload);
}
