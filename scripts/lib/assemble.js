// Trunk's last step: turns its output into the site, and into the one file that holds all of it.

import { createHash } from "node:crypto";
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync, transformSync } from "esbuild";
import subsetFont from "subset-font";
import { stagesOfStart } from "./profile.js";
import { split } from "./split.js";

const FONT = "node_modules/@fontsource/stix-two-math";
const staging = process.env.TRUNK_STAGING_DIR ?? "dist";

/** @type {(path: string) => string} */
const read = (path) => readFileSync(path, "utf8");

/** @type {(content: string | Uint8Array, encoding: "hex" | "base64") => string} */
const sha256 = (content, encoding) => createHash("sha256").update(content).digest(encoding);

/** @type {(type: string, content: string | Uint8Array) => string} */
const dataUrl = (type, content) => `data:${type};base64,${Buffer.from(content).toString("base64")}`;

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
  const hashed = name.replace(".", `-${sha256(content, "hex").slice(0, 12)}.`);
  writeFileSync(join(staging, hashed), content);
  return hashed;
}

/** The maths font, cut down to the characters that formulas can hold. */
function mathFont() {
  /** @type {(first: number, last: number) => string} */
  const span = (first, last) =>
    String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, at) => first + at));
  const sources = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((name) =>
    /^(markup|syntax|solve|document|views|figure|ui)(?!.*tests).*\.rs$/.test(name),
  );
  const used = sources.map((name) => read(join("src", name))).join("");
  // Browsers set a lone letter from the italic alphabets, and vectors use the bold one.
  const alphabets = [
    span(0x20, 0x7e),
    span(0x3b1, 0x3c9),
    span(0x1d41a, 0x1d467),
    span(0x1d6fc, 0x1d717),
    "ℎ𝐇𝟎𝟏\u00a0",
  ];
  // Names 0, 13 and 14 are the copyright and the licence.
  const options = {
    targetFormat: /** @type {const} */ ("woff2"),
    keepFeatures: [],
    noHinting: true,
    preserveNameIds: [0, 13, 14],
  };
  return subsetFont(
    readFileSync(`${FONT}/files/stix-two-math-latin-400-normal.woff2`),
    used + alphabets.join(""),
    options,
  );
}

/** @type {(sources: Record<string, string>) => string} */
function policy(sources) {
  const rules = {
    "default-src": "'none'",
    "img-src": "data:",
    "base-uri": "'none'",
    "form-action": "'none'",
    ...sources,
  };
  return `<meta http-equiv="Content-Security-Policy" content="${Object.entries(rules)
    .map((rule) => rule.join(" "))
    .join("; ")}" />`;
}

const [page, glue, module, font] = [
  take("index.html").toString(),
  take("page.js").toString(),
  take("page_bg.wasm"),
  await mathFont(),
];
const version = sha256(module, "hex").slice(0, 12);
const sheets = readdirSync("www/styles")
  .sort()
  .map((name) => read(join("www/styles", name)));

/** @type {(fontUrl: string) => string} */
function styles(fontUrl) {
  const face = `@font-face { font-family: "STIX Two Math"; src: url(${fontUrl}); font-display: swap; }`;
  return transformSync([face, ...sheets].join("\n"), {
    loader: "css",
    minify: true,
    target: ["chrome109", "firefox121", "safari16.4"],
  }).code;
}

/** @type {(file: string) => string} */
const bundled = (file) =>
  buildSync({ entryPoints: [file], bundle: true, minify: true, write: false }).outputFiles[0].text;

/** @type {(parts: Part[]) => string} */
function script(parts) {
  const constants = Object.entries({ PARTS: parts, VERSION: version, WORKER: bundled("www/worker.js") });
  // The first part has one import more than wasm-bindgen knows of.
  const linking = glue.replace("const import0 = {", "$& linkUpTo: (needed) => linkUpTo(wasm, needed),");
  if (linking === glue) throw new Error("wasm-bindgen's glue no longer has its imports where they were");
  const contents = [
    ...constants.map(([name, value]) => `const ${name} = ${JSON.stringify(value)};`),
    `function bindings(linkUpTo) {\n${linking}\nreturn wasm_bindgen;\n}`,
    bundled("www/boot.js"),
  ];
  // In a syntax that old browsers can read too, so that they are told that they are too old.
  return transformSync(contents.join("\n"), { minify: true, format: "iife", target: "es2018" }).code;
}

/** @type {(head: string[], body?: string) => string} */
function html(head, body = "") {
  const icon = `<link rel="icon" href="${dataUrl("image/svg+xml", read("www/icon.svg"))}" />`;
  return page
    .replace(/<!--.*?-->\s*/gs, "")
    .replace(/<meta name="assets"\s*\/?>/, () => [...head, icon].join("\n    "))
    .replace("</body>", () => `${body}</body>`);
}

const notices = `STIX Two Math\n\n${read(`${FONT}/LICENSE`)}\n\nHadamard Strips\n\n${read("LICENSE")}\nIt includes Rust crates, under the MIT licence.\n`;

/** @type {(embedded: Uint8Array) => string} */
function singleFile(embedded) {
  const [inlineStyles, inlineScript] = [styles(dataUrl("font/woff2", font)), script([])];
  const packed = gzipSync(embedded, { level: 9 }).toString("base64");
  return html(
    [
      policy({
        "script-src": `'sha256-${sha256(inlineScript, "base64")}' 'wasm-unsafe-eval'`,
        "style-src": `'sha256-${sha256(inlineStyles, "base64")}'`,
        "font-src": "data:",
        "worker-src": "blob:",
      }),
      `<style>${inlineStyles}</style>`,
    ],
    `<script type="text/plain">${notices}</script>\n<script id="module" type="application/octet-stream" data-version="${version}">${packed}</script>\n<script>${inlineScript}</script>\n`,
  );
}

const parts = split(module, await stagesOfStart(module, singleFile)).map((part, number) => ({
  file: publish(`part${number}.wasm`, part),
  bytes: part.length,
}));
const fontFile = publish("math.woff2", font);
const [styleFile, scriptFile] = [publish("page.css", styles(fontFile)), publish("page.js", script(parts))];
const hosted = html([
  policy({
    "script-src": "'self' 'wasm-unsafe-eval'",
    "style-src": "'self'",
    "font-src": "'self'",
    "connect-src": "'self'",
    "worker-src": "'self' blob:",
  }),
  `<link rel="preload" href="${parts[0].file}" as="fetch" crossorigin />`,
  `<link rel="stylesheet" href="${styleFile}" />`,
  `<script defer src="${scriptFile}"></script>`,
]);
const files = JSON.stringify([fontFile, ...parts.map(({ file }) => file), styleFile, scriptFile]);
const constants = `const CACHE = "${sha256(hosted, "hex").slice(0, 12)}";\nconst FILES = ${files};\nconst PAGE = ${JSON.stringify(hosted)};\n`;

writeFileSync(join(staging, "index.html"), hosted);
writeFileSync(join(staging, "service-worker.js"), constants + read("www/service-worker.js"));
writeFileSync(join(staging, "licences.txt"), notices);
writeFileSync(join(staging, "hadamard-strips.html"), singleFile(module));
