// How often a download is tried, and when it counts as stalled.

/** @typedef {{ failures: number, stallMs: number }} Attempt The failures before it, and how long it waits for bytes. */

const PAUSES_MS = [500, 1000, 2000, 4000, 8000];

/** The host's answer that it will not serve a file. Asking again would not change it. */
export class Refusal extends Error {}

/**
 * Later attempts wait longer, since the line may only be very slow, or a proxy may be scanning the file.
 * @type {(failures: number) => Attempt}
 */
const attemptAfter = (failures) => ({ failures, stallMs: failures < 3 ? 8000 : 30_000 });

/**
 * Repeats a task until it succeeds, with ever longer pauses. It throws a refusal, or the last failure.
 * @template T
 * @param {(attempt: Attempt) => Promise<T>} task
 * @param {() => void} [onRetry]
 * @returns {Promise<T>}
 */
export async function retrying(task, onRetry) {
  for (const [failures, pause] of PAUSES_MS.entries()) {
    try {
      return await task(attemptAfter(failures));
    } catch (error) {
      if (error instanceof Refusal) throw error;
    }
    onRetry?.();
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
  return task(attemptAfter(PAUSES_MS.length));
}
