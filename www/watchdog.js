// Stands in index.html itself, so it runs even when the page's script does not arrive. It asks for that again.

import { retrying } from "./retry.js";
import { enableReload, failToLoad, showRetry } from "./splash.js";

/**
 * A script reports no progress, so here the whole of it has to arrive in that time.
 * @type {(script: HTMLScriptElement, stallMs: number) => Promise<void>}
 */
function arrival(script, stallMs) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      // Nothing else cancels a script's request, and the next one would only join it.
      window.stop();
      reject(new Error("the connection stalled"));
    }, stallMs);
    script.onload = script.onerror = () => {
      clearTimeout(timer);
      // A filter's page in its place loads too, so boot.js marks its element.
      if (script.hasAttribute("data-started")) resolve();
      else reject(new Error("its script did not arrive"));
    };
  });
}

/** @type {(script: HTMLScriptElement) => HTMLScriptElement} */
function requestAgain({ src }) {
  const script = document.createElement("script");
  script.src = src;
  return document.head.appendChild(script);
}

enableReload();
// The offline file has no such element: its script is inside it.
const first = document.getElementById("boot");
if (first instanceof HTMLScriptElement) {
  retrying(({ failures, stallMs }) => arrival(failures === 0 ? first : requestAgain(first), stallMs), showRetry).catch(
    failToLoad,
  );
}
