// A worker. Its first message is the page's compiled module, and each later one is a request.

const engine = bindings();

self.onmessage = (/** @type {MessageEvent<WebAssembly.Module | Uint8Array>} */ { data }) => {
  if (data instanceof Uint8Array) engine.answer(data);
  // Kept under a name, so that its memory can be inspected.
  else Reflect.set(self, "wasm", engine.initSync({ module: data }));
};

Reflect.set(self, "allowTermination", () => {
  for (const end = Date.now(); Date.now() < end;);
});
