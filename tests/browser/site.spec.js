// The files that the build writes.

import { readFileSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { expect, test } from "./fixtures.js";

const read = (name) => readFileSync(`dist/${name}`, "utf8");

test("there is one module, without the benchmark's hook or the builder's folders", () => {
  const modules = readdirSync("dist").filter((name) => name.endsWith(".wasm"));
  expect(modules).toHaveLength(1);
  const bytes = readFileSync(`dist/${modules[0]}`);
  const exported = WebAssembly.Module.exports(new WebAssembly.Module(bytes)).map(({ name }) => name);
  expect(exported).toContain("answer");
  expect(exported).not.toContain("measure");
  for (const folder of [`${homedir()}/.cargo`, process.cwd()]) expect(bytes.includes(folder), folder).toBe(false);
});

test("the site and the offline file carry the notices of the crates that ship", () => {
  const notices = read("licences.txt");
  const noticeOf = (crate) => notices.split(/^=+$/m).find((section) => section.includes(`\n${crate} `));
  // One with a licence file, two without, and one that only another crate asks for.
  expect(noticeOf("strsim")).toContain("Copyright (c) 2015 Danny Guo");
  expect(noticeOf("qrcodegen")).toContain("Copyright (c) Project Nayuki");
  expect(noticeOf("yew")).toContain("Permission is hereby granted");
  expect(noticeOf("cobs")).toContain("The cobs.rs Developers");
  // The command line's, the tests' and a macro's.
  for (const crate of ["clap", "proptest", "syn"]) expect(noticeOf(crate), crate).toBeUndefined();
  expect(notices).not.toContain("<copyright holders>");
  expect(notices).toContain("SIL OPEN FONT LICENSE");
  expect(read("hadamard-strips.html").includes(notices)).toBe(true);
});
