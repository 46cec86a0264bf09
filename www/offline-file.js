// How the offline file holds the module: gzipped, in base64, in an element that names its version.
// The build and the service worker put it in, and the page takes it out.

export const OFFLINE_FILE = "hadamard-strips.html";

const MODULE_TAG = '<script id="module" type="application/octet-stream"';

/** @type {(version: string) => string} */
export const moduleTag = (version) => `${MODULE_TAG} data-version="${version}">`;

/** Of any version. @type {(html: string) => boolean} */
export const isOfflineFile = (html) => html.includes(MODULE_TAG);

/** @type {(base64: string) => Blob} */
export const fromBase64 = (base64) => new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]);

/** @type {(content: Blob, codec: CompressionStream | DecompressionStream) => Promise<Blob>} */
const through = (content, codec) => new Response(content.stream().pipeThrough(codec)).blob();

/** @type {(base64: string) => Promise<Blob>} */
export const unpack = (base64) => through(fromBase64(base64), new DecompressionStream("gzip"));

/**
 * The offline file, from its text with an empty element for the module.
 * @type {(template: string, version: string, module: Blob) => Promise<string>}
 */
export async function withModule(template, version, module) {
  const packed = new Uint8Array(await (await through(module, new CompressionStream("gzip"))).arrayBuffer());
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return template.replace(moduleTag(version), (tag) => tag + base64);
}

/**
 * The module in the text of an offline file.
 * @type {(html: string, version: string) => Promise<Blob>}
 */
export async function moduleIn(html, version) {
  const base64 = html.split(moduleTag(version))[1]?.match(/^[\w+/=]+(?=<)/)?.[0];
  if (!base64) throw new Error("the server sent an incomplete file, or one of another version");
  return unpack(base64);
}
