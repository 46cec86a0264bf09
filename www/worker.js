// A worker. It gets requests, and the compiled parts of the module as they arrive on the page.

import { linkUpTo } from "./link.js";

const MISSING = new Error("a part of the module has not arrived");

/** @type {WebAssembly.Module[]} */
let modules = [];
/** @type {Bindings | undefined} */
let engine;
/** @type {Uint8Array | undefined} */
let request;

/** @type {(part: number) => WebAssembly.Module} */
function moduleOf(part) {
  if (part >= modules.length) throw MISSING;
  return modules[part];
}

/** @type {() => Bindings} */
function start() {
  const started = bindings((first, needed) => linkUpTo(first, needed, moduleOf));
  Reflect.set(self, "wasm", started.initSync({ module: modules[0] }));
  return started;
}

self.onmessage = (/** @type {MessageEvent<Uint8Array | WebAssembly.Module[]>} */ { data }) => {
  if (Array.isArray(data)) modules = data;
  else request = data;
  try {
    engine ??= start();
    if (request) engine.answer(request);
    request = undefined;
  } catch (error) {
    if (error !== MISSING) throw error;
    // That engine was cut off in mid-call. A new one takes up the request when the next part arrives.
    engine = undefined;
  }
};

Reflect.set(self, "allowTermination", () => {
  for (const end = Date.now(); Date.now() < end;);
});
