// When a download counts as stalled, and how often it is tried.

/** A line that brings nothing for this long has stalled. A slow one brings something every second or so. */
export const STALL_MS = 8000;
const PAUSES_MS = [500, 1000, 2000, 4000, 8000];

/** The host's answer that it will not serve a file. Asking again would not change it. */
export class Refusal extends Error {}

/**
 * Repeats an attempt until it succeeds, with ever longer pauses. It throws a refusal, or the last failure.
 * @template T
 * @param {() => Promise<T>} attempt
 * @param {() => void} [onRetry]
 * @returns {Promise<T>}
 */
export async function retrying(attempt, onRetry) {
  for (const pause of PAUSES_MS) {
    try {
      return await attempt();
    } catch (error) {
      if (error instanceof Refusal) throw error;
    }
    onRetry?.();
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
  return attempt();
}
