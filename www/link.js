// Joins the parts of the module, which scripts/lib/split.js has made, into one running program.

/**
 * Links parts up to the one that a call needs, in the middle of that call.
 * @param {WebAssembly.Exports} first
 * @param {number} needed
 * @param {(part: number) => WebAssembly.Module} moduleOf
 */
export function linkUpTo(first, needed, moduleOf) {
  const linked = /** @type {WebAssembly.Global} */ (first.linked);
  for (; linked.value < needed; linked.value++) new WebAssembly.Instance(moduleOf(linked.value + 1), { first });
}
