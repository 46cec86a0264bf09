// What scripts/lib/assemble.js defines around the scripts of this folder.

/** wasm-bindgen's glue, as a function so that its source can also start a worker. */
declare function bindings(): (options: { module_or_path: WebAssembly.Module }) => Promise<unknown>;
declare const MODULE_FILE: string;
declare const MODULE_BYTES: number;
/** The name of this version's cache, and the files that belong in it. */
declare const CACHE: string;
declare const FILES: string[];
/** The page that goes with those files. */
declare const PAGE: string;
