// What scripts/lib/assemble.js defines around the scripts of this folder.

/** What wasm-bindgen's glue gives. Called, it starts the module. */
type Bindings = ((options: { module_or_path: WebAssembly.Module }) => Promise<WebAssembly.Exports>) & {
  initSync(options: { module: WebAssembly.Module }): WebAssembly.Exports;
  answer(request: Uint8Array): void;
};
/** That glue, as a function so that its source can also start a worker. */
declare function bindings(linkUpTo: (first: WebAssembly.Exports, needed: number) => void): Bindings;
/** The source of www/worker.js. */
declare const WORKER: string;
type Part = { file: string; bytes: number };
/** The parts of the module; none in the offline file. */
declare const PARTS: Part[];
/** Marks the offline file that holds the same module whole. */
declare const VERSION: string;
/** The name of this version's cache, and the files that belong in it. */
declare const CACHE: string;
declare const FILES: string[];
/** The page that goes with those files. */
declare const PAGE: string;
