// Solving and guessing in the page's module, and SymPy's rsolve on the same rules.

import { spawnSync } from "node:child_process";
import { measure, median, ms } from "./common.js";

const PATIENCE_MS = 60_000;

/** @type {(count: number) => number[]} */
const upTo = (count) => Array.from({ length: count }, (_, at) => at);

/** A name, what a(n) equals in a form that both read, and the starting values. @type {[string, string, number[]][]} */
const RULES = [
  ["Fibonacci", "a(n-1) + a(n-2)", [0, 1]],
  ["Resonance", "4*a(n-1) - 4*a(n-2) + 2**n", [0, 1]],
  ["Tribonacci", "a(n-1) + a(n-2) + a(n-3)", [0, 0, 1]],
  ["Catalan", "(4*n-2)/(n+1)*a(n-1)", [1]],
  ["Derangements", "n*a(n-1) + (-1)**n", [1]],
  ["Order 20, irreducible", "a(n-1) + 3*a(n-7) - a(n-20)", upTo(20).map((at) => (at * at) % 7)],
  ["Order 20, eight factors", "a(n-8) + a(n-12) - a(n-20)", upTo(20).map((at) => (at * at) % 7)],
];

/** Its answer is compared with the next five terms. @type {(right: string, starts: number[]) => string} */
function rsolve(right, starts) {
  const program = `
import time
from sympy import *
n, a = Symbol("n", integer=True), Function("a")
right = sympify("${right}", locals={"n": n, "a": a})
known = {a(k): value for k, value in enumerate([${starts}])}
start = time.perf_counter()
try: solution = rsolve(a(n) - right, a(n), known)
except Exception: solution = None
millis = 1000 * (time.perf_counter() - start)
for k in range(${starts.length}, ${starts.length + 5}): known[a(k)] = right.subs(n, k).subs(known)
is_right = lambda: all(abs(N(solution.subs(n, term.args[0]).doit() - value, 30)) < 1e-9 for term, value in known.items())
print(millis, "no formula" if solution is None else "" if is_right() else "wrong")`;
  const { stdout, error } = spawnSync("python3", ["-"], { input: program, encoding: "utf8", timeout: PATIENCE_MS });
  if (error) return `no answer in ${PATIENCE_MS / 1000} s`;
  const [millis, ...verdict] = stdout.trim().split(" ");
  return [ms(Number(millis)), verdict.join(" ")].filter(Boolean).join(", ");
}

/** @type {[string, bigint[]][]} */
const LISTS = [
  [
    "Guessing from 200 Apéry numbers",
    upTo(198).reduce(
      (a, at) => {
        const n = BigInt(at + 2);
        return [...a, ((34n * n ** 3n - 51n * n * n + 27n * n - 5n) * a[at + 1] - (n - 1n) ** 3n * a[at]) / n ** 3n];
      },
      [1n, 5n],
    ),
  ],
  [
    "Finding no rule for 200 primes",
    upTo(1224)
      .filter((number) => upTo(number).filter((divisor) => number % divisor === 0).length === 1)
      .map(BigInt),
  ],
];

/** @type {(open: import("./common.js").Open) => Promise<string[][]>} */
export async function solving(open) {
  const page = await open("");
  const rows = [["Work", "Ours", "SymPy's rsolve"]];
  for (const [name, right, starts] of RULES) {
    const { times, answers } = await measure(page, `rule=a(n) = ${right}&start=${starts.join("; ")};&n=20`, "solution");
    if (answers.length === 0) throw new Error(`unsolved: ${name}`);
    rows.push([name, ms(median(times)), rsolve(right, starts)]);
  }
  for (const [name, terms] of LISTS)
    rows.push([name, ms(median((await measure(page, `rule=${terms.join(", ")}&n=20`, "solution")).times)), ""]);
  await page.close();
  return rows;
}
