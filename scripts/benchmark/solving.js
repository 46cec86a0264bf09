// Solving and guessing in the page's module, beside Maxima and SymPy on the same rules.

import { execFileSync } from "node:child_process";
import { measure, median, ms } from "./common.js";
import { maxima, sympy } from "./solvers.js";

/** @type {(count: number) => number[]} */
const upTo = (count) => Array.from({ length: count }, (_, at) => at);

/** @type {(name: string, right: string, starts: (number | string)[], first?: number) => import("./solvers.js").Exercise} */
const exercise = (name, right, starts, first = 0) => ({ name, right, starts, first });

const OF_ORDER_20 = upTo(20).map((at) => (at * at) % 7);

const EXERCISES = [
  exercise("Fibonacci", "a(n-1) + a(n-2)", [0, 1]),
  exercise("Resonance", "4*a(n-1) - 4*a(n-2) + 2**n", [0, 1]),
  exercise("Complex roots", "2*a(n-1) - 2*a(n-2)", [1, 3]),
  exercise("Tribonacci", "a(n-1) + a(n-2) + a(n-3)", [0, 0, 1]),
  exercise("A telescoping sum", "a(n-1) + 1/(n*(n+2))", [0]),
  exercise("A sum with factorials", "a(n-1) + n*factorial(n)", [0]),
  exercise("Catalan, by its ratio", "(4*n-2)/(n+1)*a(n-1)", [1]),
  exercise("Derangements, first order", "n*a(n-1) + (-1)**n", [1]),
  exercise("Derangements, second order", "(n-1)*(a(n-1) + a(n-2))", [1, 0]),
  exercise("Two hypergeometric solutions", "((8*n-6)*a(n-1) - (16*n-24)*a(n-2))/n", [1, 3]),
  exercise("The cosine's series", "-a(n-2)/(n*(n-1))", [1, 0]),
  exercise("Quicksort", "n + 1 + (2/n)*sum(a(k), k, 0, n-1)", [0]),
  exercise("Catalan, by convolution", "sum(a(k)*a(n-1-k), k, 0, n-1)", [1]),
  exercise("A Möbius map", "(3*a(n-1) + 2)/(a(n-1) + 4)", [0]),
  exercise("A product of powers", "a(n-1)**3/a(n-2)**2", [1, 2]),
  exercise("A quadratic map", "a(n-1)**2 - 2", ["5/2"]),
  exercise("By parity", "(3 + (-1)**n)/2*a(n-1) + 1", [1]),
  exercise("Merge sort", "2*a(n/2) + n", [1], 1),
  exercise("Akra–Bazzi", "a(n/2) + a(n/3) + 1", [1, 1], 1),
  exercise("Order 20, irreducible", "a(n-1) + 3*a(n-7) - a(n-20)", OF_ORDER_20),
  exercise("Order 20, eight factors", "a(n-8) + a(n-12) - a(n-20)", OF_ORDER_20),
];

/** Rules for which the search fails. */
const UNSOLVED = [
  exercise("Involutions", "a(n-1) + (n-1)*a(n-2)", [1, 1]),
  exercise("Apéry numbers", "((34*n**3 - 51*n**2 + 27*n - 5)*a(n-1) - (n-1)**3*a(n-2))/n**3", [1, 5]),
];

/** @type {(exercise: import("./solvers.js").Exercise) => string} */
const link = ({ right, starts, first }) =>
  `rule=a(n) = ${right}&start=${starts.join("; ")};&first=${first}&n=${first + starts.length + 4}`;

/** The starting values and the next five terms, by the rule itself. @type {(exercise: import("./solvers.js").Exercise) => string[]} */
const terms = (exercise) =>
  JSON.parse(execFileSync("target/release/hadamard-strips", [link(exercise), "--format", "json"], { encoding: "utf8" }))
    .sequence;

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
  const rows = [["Work", "Ours", "Maxima's solve_rec", "SymPy's rsolve"]];
  for (const next of [...EXERCISES, ...UNSOLVED]) {
    const { times, answers } = await measure(page, link(next), "solution");
    const ours = ms(median(times)) + (answers.length === 0 ? ", no formula" : "");
    rows.push([next.name, ours, maxima(next, terms(next)), sympy(next, terms(next))]);
  }
  for (const [name, list] of LISTS)
    rows.push([name, ms(median((await measure(page, `rule=${list.join(", ")}&n=20`, "solution")).times)), "", ""]);
  await page.close();
  return rows;
}
