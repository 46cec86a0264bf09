// One attempt to download a file. Unlike a bare `fetch`, it always ends.

import { Refusal } from "./retry.js";

/** @type {(status: number) => boolean} */
const isTemporary = (status) => status >= 500 || status === 408 || status === 429;

/**
 * Each error has a message for the reader.
 * @param {string} file
 * @param {import("./retry.js").Attempt} attempt
 * @param {{ size?: number, cache?: RequestCache, onProgress?: (bytes: number) => void }} [options]
 * @returns {Promise<Blob>}
 */
export async function download(file, { stallMs }, { size, cache, onProgress } = {}) {
  const request = new AbortController();

  /** @type {<T>(step: Promise<T>) => Promise<T>} */
  async function unlessStalled(step) {
    const timer = setTimeout(() => request.abort(), stallMs);
    try {
      return await step;
    } catch (cause) {
      throw new Error(request.signal.aborted ? "the connection stalled" : "the connection broke", { cause });
    } finally {
      clearTimeout(timer);
    }
  }

  const { ok, status, headers, body } = await unlessStalled(fetch(file, { cache, signal: request.signal }));
  if (!ok || !body) {
    const message = `the server answered ${status}`;
    throw isTemporary(status) ? new Error(message) : new Refusal(message);
  }
  const reader = body.getReader();
  const chunks = [];
  let bytes = 0;
  for (;;) {
    const { done, value } = await unlessStalled(reader.read());
    if (done) break;
    chunks.push(value);
    bytes += value.length;
    onProgress?.(bytes);
  }
  // Some hosts and filters answer with a page of their own, and call that a success.
  if (size !== undefined && bytes !== size) throw new Refusal("the server sent another file");
  return new Blob(chunks, { type: headers.get("Content-Type") ?? "" });
}
