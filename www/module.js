// One attempt to get the module from the host, for the page and for the service worker.

import { download } from "./download.js";
import { OFFLINE_FILE, moduleIn } from "./offline-file.js";
import { Refusal } from "./retry.js";

/** @typedef {(attempt: import("./retry.js").Attempt, onProgress?: (share: number) => void) => Promise<Blob>} Source */

/** @type {Source} */
function fromOwnFile(attempt, onProgress) {
  return download(MODULE.file, attempt, {
    size: MODULE.size,
    onProgress: (bytes) => onProgress?.(bytes / MODULE.size),
  });
}

/**
 * A host that serves only the file types that it knows still has the module inside the offline file.
 * @type {Source}
 */
async function fromOfflineFile(attempt, onProgress) {
  const file = await download(OFFLINE_FILE, attempt, {
    // Its name is the same in every version, so a cached copy may be outdated.
    cache: "no-cache",
    onProgress: (bytes) => onProgress?.(bytes / MODULE.offlineSize),
  });
  return moduleIn(await file.text(), MODULE.version);
}

/** @type {Source} */
export async function downloadModule(attempt, onProgress) {
  try {
    return await fromOwnFile(attempt, onProgress);
  } catch (error) {
    if (error instanceof Refusal) return fromOfflineFile(attempt, onProgress);
    if (attempt.failures < 2) throw error;
    // What keeps looking like a bad line may be a filter that blocks the file type. If not, the first error stands.
    return fromOfflineFile(attempt, onProgress).catch(() => Promise.reject(error));
  }
}
