// What scripts/lib/assemble.js defines around the scripts of this folder.

/** What wasm-bindgen's glue gives. Called, it starts the module. */
type Bindings = ((options: { module_or_path: WebAssembly.Module }) => Promise<WebAssembly.Exports>) & {
  initSync(options: { module: WebAssembly.Module }): WebAssembly.Exports;
  answer(request: Uint8Array): void;
};
/** That glue, as a function so that its source can also start a worker. */
declare function bindings(): Bindings;
/** `version` marks the offline file that holds the same module, and `offlineSize` is about that file's size. */
declare const MODULE: { file: string; size: number; version: string; offlineSize: number };
declare const FONT: { file: string; size: number };

// Only in boot.js.

/** The source of worker.js. */
declare const WORKER: string;
/** The sheets of styles/, joined. */
declare const STYLES: string;

// Only in service-worker.js.

/** The name of this version's cache. */
declare const CACHE: string;
declare const SCRIPT_FILE: string;
/** The text of index.html. */
declare const PAGE: string;
/** The text of the offline file, without the module. */
declare const OFFLINE_TEMPLATE: string;
