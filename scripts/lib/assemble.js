// Trunk's last step: turns its output into the site, and into the one file that holds all of it.

import { createHash } from "node:crypto";
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync, transformSync } from "esbuild";
import { OFFLINE_FILE, moduleTag, withModule } from "../../www/offline-file.js";
import { mathFont } from "./font.js";
import { notices } from "./notices.js";

const staging = process.env.TRUNK_STAGING_DIR ?? "dist";

/** @type {(path: string) => string} */
const read = (path) => readFileSync(path, "utf8");

/** @type {(content: string | Uint8Array) => string} */
const versionOf = (content) => createHash("sha256").update(content).digest("hex").slice(0, 12);

/** How a policy allows one inline script or sheet. @type {(source: string) => string} */
const allowed = (source) => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;

/**
 * Reads a file of Trunk's, which the site does not keep under that name.
 * @param {string} name
 */
function take(name) {
  const content = readFileSync(join(staging, name));
  rmSync(join(staging, name));
  return content;
}

/**
 * Writes a file with its content's hash in its name, and returns that name.
 * @param {string} name
 * @param {string | Uint8Array} content
 */
function publish(name, content) {
  const hashed = name.replace(".", `-${versionOf(content)}.`);
  writeFileSync(join(staging, hashed), content);
  return hashed;
}

/** @type {(files: string[]) => string} */
function styles(files) {
  const options = { minify: true, target: ["chrome109", "firefox121", "safari16.4"] };
  return transformSync(files.map(read).join("\n"), { loader: "css", ...options }).code.trim();
}

/**
 * A script of www/ with its imports, and with the constants that www/globals.d.ts declares.
 * @type {(file: string, constants?: Record<string, unknown>, prologue?: string) => string}
 */
function script(file, constants = {}, prologue = "") {
  const definitions = Object.entries(constants).map(([name, value]) => `const ${name} = ${JSON.stringify(value)};`);
  const [bundle] = buildSync({ entryPoints: [file], bundle: true, write: false }).outputFiles;
  // In a syntax that old browsers can read too, so that they are told that they are too old.
  const options = { minify: true, target: "es2018" };
  return transformSync([...definitions, prologue, bundle.text].join("\n"), { format: "iife", ...options }).code.trim();
}

const markup = take("index.html").toString();
const glue = take("page.js").toString();
const module = take("page_bg.wasm");
const font = await mathFont();
const licences = notices();
const splashStyles = styles(["www/splash.css"]);
const watchdog = script("www/watchdog.js");

/**
 * The text of index.html with its policy, which forbids all but `sources`.
 * @type {(parts: { sources: Record<string, string>, head?: string[], body?: string[] }) => string}
 */
function html({ sources, head = [], body = [] }) {
  const policy = Object.entries({
    "default-src": "'none'",
    "img-src": "data:",
    "style-src": allowed(splashStyles),
    "base-uri": "'none'",
    "form-action": "'none'",
    ...sources,
  });
  const assets = [
    `<meta http-equiv="Content-Security-Policy" content="${policy.map((rule) => rule.join(" ")).join("; ")}" />`,
    ...head,
    `<style>${splashStyles}</style>`,
    `<link rel="icon" href="data:image/svg+xml;base64,${readFileSync("www/icon.svg", "base64")}" />`,
  ];
  return markup
    .replace(/(<!--.*?-->|<link\s+data-trunk.*?>)\s*/gs, "")
    .replace(/<meta name="assets"\s*\/?>/, () => assets.join("\n    "))
    .replace("</body>", () => [`<script>${watchdog}</script>`, ...body, "</body>"].join("\n"));
}

const shared = {
  MODULE: {
    file: publish("page.wasm", module),
    size: module.length,
    version: versionOf(module),
    // Base64 takes four characters for three bytes. The rest of the file is about a tenth of that.
    offlineSize: Math.round(gzipSync(module).length * (4 / 3) * 1.1),
  },
  FONT: { file: publish("math.woff2", font), size: font.length },
};
const sheets = readdirSync("www/styles").map((name) => join("www/styles", name));
const boot = script(
  "www/boot.js",
  { ...shared, STYLES: styles(sheets.sort()), WORKER: script("www/worker.js") },
  `function bindings() {\n${glue}\nreturn wasm_bindgen;\n}`,
);
const bootFile = publish("page.js", boot);

const hostedPage = html({
  sources: {
    "script-src": `'self' ${allowed(watchdog)} 'wasm-unsafe-eval'`,
    "connect-src": "'self'",
    "worker-src": "'self' blob:",
  },
  // The module is not preloaded: the page cannot cancel a preload that stalls, and its next attempt would wait for it.
  head: [`<script id="boot" defer src="${bootFile}"></script>`],
});

const offlineTemplate = html({
  sources: { "script-src": `${allowed(watchdog)} ${allowed(boot)} 'wasm-unsafe-eval'`, "worker-src": "blob:" },
  body: [
    `<script id="licences" type="text/plain">\n${licences}</script>`,
    `<script id="font" type="application/octet-stream">${font.toString("base64")}</script>`,
    `${moduleTag(shared.MODULE.version)}</script>`,
    `<script>${boot}</script>`,
  ],
});

const serviceWorker = script("www/service-worker.js", {
  ...shared,
  CACHE: versionOf(hostedPage),
  SCRIPT_FILE: bootFile,
  PAGE: hostedPage,
  OFFLINE_TEMPLATE: offlineTemplate,
});
const offlineFile = await withModule(offlineTemplate, shared.MODULE.version, new Blob([module]));

writeFileSync(join(staging, "index.html"), hostedPage);
writeFileSync(join(staging, "service-worker.js"), serviceWorker);
writeFileSync(join(staging, "licences.txt"), licences);
writeFileSync(join(staging, OFFLINE_FILE), offlineFile);
