// One attempt to get the module from the host, for the page and for the service worker.

import { download } from "./download.js";
import { OFFLINE_FILE, moduleIn } from "./offline-file.js";
import { Refusal } from "./retry.js";

/**
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<Blob>}
 */
export async function downloadModule(onProgress) {
  try {
    const module = await download(MODULE.file, { onProgress: (bytes) => onProgress?.(bytes / MODULE.bytes) });
    // Some hosts and filters answer with a page of their own, and call that a success.
    if (module.size === MODULE.bytes) return module;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  // A host that serves only the file types that it knows still has the module inside the offline file.
  const offline = await download(OFFLINE_FILE, {
    // Its name is the same in every version, so a cached copy may be outdated.
    cache: "no-cache",
    onProgress: (bytes) => onProgress?.(bytes / MODULE.offlineBytes),
  });
  return moduleIn(await offline.text(), MODULE.version);
}
