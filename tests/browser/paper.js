// Reads what the page puts on paper.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** In the order in which it was set, which keeps an exponent beside its base. */
export const textOf = (pdf) => execFileSync("pdftotext", ["-raw", "-", "-"], { input: pdf, encoding: "utf8" });

/** Compiles a fragment in an article. Throws on any error of TeX. */
export function typeset(fragment, folder) {
  mkdirSync(folder, { recursive: true });
  // The fragment's second comment says what it needs.
  const needs = String(fragment)
    .split("\n")[1]
    .match(/\\use\w+\{.*?\}/g);
  const preamble = `\\documentclass{article}${needs.join("")}`;
  writeFileSync(join(folder, "sheet.tex"), `${preamble}\n\\begin{document}\n${fragment}\n\\end{document}\n`);
  const log = execFileSync("pdflatex", ["-halt-on-error", "-interaction=nonstopmode", "sheet.tex"], {
    cwd: folder,
    encoding: "utf8",
  });
  return { log, text: textOf(readFileSync(join(folder, "sheet.pdf"))) };
}
