// The licences of all that the page holds: the project, the font, Rust's standard library and the crates.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { FONT_PACKAGE } from "./font.js";

/**
 * The part of cargo-about's report that is used. Where it finds no file in a crate, it gives the standard text.
 * @typedef {{ name: string, version: string, authors: string[], source: string | null }} Crate
 * @typedef {{ text: string, used_by: { crate: Crate }[] }} Licence
 */

/** In the standard text of the MIT licence. */
const BLANK_HOLDER = "<year> <copyright holders>";

/** @type {(path: string) => string} */
const read = (path) => readFileSync(path, "utf8");

/** @type {(command: string) => string} */
const cargo = (command) =>
  execFileSync("cargo", command.split(" "), { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

/** @returns {Licence[]} */
function licences() {
  // The search takes a while, so its report is kept for as long as the dependencies stay the same.
  const inputs = ["Cargo.toml", "Cargo.lock", "about.toml"].map(read).join("") + cargo("about --version");
  const report = `target/licences-${createHash("sha256").update(inputs).digest("hex").slice(0, 12)}.json`;
  if (!existsSync(report)) {
    mkdirSync("target", { recursive: true });
    // With `--frozen` it reads the crates alone and asks no website, so the report is the same everywhere.
    cargo("fetch --locked --quiet");
    cargo(`about generate --frozen --fail --features web --format json --output-file ${report}.new`);
    renameSync(`${report}.new`, report);
  }
  return JSON.parse(read(report)).licenses;
}

/**
 * The crates that are linked into the module, as "yew v0.23.0". cargo-about also lists macros and their
 * dependencies, which only run in the compiler.
 * @returns {Set<string>}
 */
function linkedCrates() {
  const options = "--target wasm32-unknown-unknown --features web --edges normal,no-proc-macro";
  return new Set(cargo(`tree --locked ${options} --prefix none`).match(/^\S+ v\S+/gm));
}

/** @type {(crate: Crate) => string} */
function holders({ name, authors }) {
  return authors.map((author) => author.replace(/\s*<.*>/, "")).join(", ") || `the authors of ${name}`;
}

/**
 * Each licence text, with the crates that it covers.
 * @returns {Map<string, string[]>}
 */
function crateNotices() {
  const linked = linkedCrates();
  /** @type {Map<string, string[]>} */
  const notices = new Map();
  for (const { text, used_by } of licences()) {
    for (const { crate } of used_by) {
      // The project's own crate has no source, and heads the list already.
      if (!crate.source || !linked.has(`${crate.name} v${crate.version}`)) continue;
      // A crate that is published without its licence file names its authors in its manifest.
      const notice = text.replace(BLANK_HOLDER, () => holders(crate));
      notices.set(notice, [...(notices.get(notice) ?? []), `${crate.name} ${crate.version}`]);
    }
  }
  return notices;
}

/** @type {(title: string, text: string) => string} */
const section = (title, text) => `${"=".repeat(78)}\n${title}\n\n${text.replaceAll("\r\n", "\n").trim()}\n`;

/** @returns {string} */
export function notices() {
  const own = read("LICENSE");
  const crates = [...crateNotices()].map(([text, names]) => section(names.sort().join("\n"), text));
  return [
    section("Hadamard Strips", own),
    section("STIX Two Math", read(`${FONT_PACKAGE}/LICENSE`)),
    // It is no crate of the lock file. It has the same licence as this project.
    section("The Rust standard library", own.replace(/^Copyright .*/m, "Copyright (c) The Rust Project Contributors")),
    ...crates.sort(),
  ].join("\n");
}
