// Stands in index.html itself, so it runs even when the page's script does not arrive. It asks for that again.

import { STALL_MS, retrying } from "./retry.js";
import { enableReload, failToLoad, showRetry } from "./splash.js";

/** @type {(script: HTMLScriptElement) => Promise<void>} */
function arrival(script) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      // Nothing else cancels a script's request, and the next one would only join it.
      window.stop();
      reject(new Error("the connection stalled"));
    }, STALL_MS);
    script.onload = () => {
      clearTimeout(timer);
      resolve();
    };
    script.onerror = () => {
      clearTimeout(timer);
      reject(new Error("its script did not arrive"));
    };
  });
}

/** @type {(first: HTMLScriptElement) => Promise<void>} */
function watch(first) {
  let attempts = 0;
  return retrying(() => {
    attempts += 1;
    if (attempts === 1) return arrival(first);
    const again = document.createElement("script");
    again.src = first.src;
    return arrival(document.head.appendChild(again));
  }, showRetry);
}

enableReload();
// The offline file has its script inside it.
const linked = document.querySelector("script[src]");
if (linked instanceof HTMLScriptElement) watch(linked).catch(failToLoad);
