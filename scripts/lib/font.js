// The maths font, cut down to the characters that formulas can hold.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import subsetFont from "subset-font";

export const FONT_PACKAGE = "node_modules/@fontsource/stix-two-math";

/** @returns {Promise<Buffer>} */
export function mathFont() {
  /** @type {(first: number, last: number) => string} */
  const span = (first, last) =>
    String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, at) => first + at));
  const sources = readdirSync("src", { recursive: true, encoding: "utf8" }).filter((name) =>
    /^(markup|syntax|model|solve|document|views|figure|ui)(?!.*tests).*\.rs$/.test(name),
  );
  const used = sources.map((name) => readFileSync(join("src", name), "utf8")).join("");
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
    readFileSync(`${FONT_PACKAGE}/files/stix-two-math-latin-400-normal.woff2`),
    used + alphabets.join(""),
    options,
  );
}
