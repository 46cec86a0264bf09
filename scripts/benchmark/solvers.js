// The peers that solve recurrences. Each is timed once it is loaded, and its formula is compared with the terms.

import { spawnSync } from "node:child_process";
import { ms } from "./common.js";

/**
 * `right` is what a(n) equals, with sums written as `sum(term, k, from, to)`.
 * @typedef {{ name: string, right: string, starts: (number | string)[], first: number }} Exercise
 */

const PATIENCE_MS = 60_000;

/** The program prints a line "RESULT milliseconds verdict". @type {(command: string, options: string[], program: string) => string} */
function timed(command, options, program) {
  const { stdout, error } = spawnSync(command, options, { input: program, encoding: "utf8", timeout: PATIENCE_MS });
  if (error) return `no answer in ${PATIENCE_MS / 1000} s`;
  const result = /^RESULT (\S+) *(.*?) *$/m.exec(stdout);
  if (!result) throw new Error(`${command} gave no result: ${stdout}`);
  return [ms(Number(result[1])), result[2]].filter(Boolean).join(", ");
}

/** @type {(exercise: Exercise, terms: string[]) => string} */
export function maxima({ right, starts, first }, terms) {
  const conditions = starts.map((start, at) => `a(${first + at}) = ${start}`);
  // A first call loads the packages that solve_rec needs.
  const program = `
display2d: false$ load(solve_rec)$ solve_rec(b(n) = n*b(n-1) + n, b(n))$
start: elapsed_real_time()$
found: errcatch(solve_rec(a(n) = ${right}, a(n), ${conditions}))$
millis: 1000 * (elapsed_real_time() - start)$
terms: [${terms}]$
agrees(at) := is(cabs(float(rectform(ev(rhs(found[1]), n = ${first} + at - 1, sum, product, nouns)) - terms[at])) < 1e-9 * (1 + abs(terms[at])))$
verdict: if found = [] or found = [false] then "no formula"
  else if errcatch(every(agrees, makelist(at, at, 1, length(terms)))) = [true] then "" else "wrong"$
print("RESULT", millis, verdict)$`;
  return timed("maxima", ["--very-quiet"], program);
}

/** @type {(exercise: Exercise, terms: string[]) => string} */
export function sympy({ right, starts, first }, terms) {
  const program = `
import time
from sympy import *
n, k, a = Symbol("n", integer=True), Symbol("k", integer=True), Function("a")
right = sympify("${right}", locals={"n": n, "k": k, "a": a, "sum": lambda term, *limits: Sum(term, limits)})
terms = dict(enumerate(map(S, ${JSON.stringify(terms)}), ${first}))
known = {a(at): terms[at] for at in range(${first}, ${first + starts.length})}
start = time.perf_counter()
try: solution = rsolve(a(n) - right, a(n), known)
except Exception: solution = None
millis = 1000 * (time.perf_counter() - start)
agrees = lambda at: abs(N(solution.subs(n, at).doit() - terms[at], 30)) < 1e-9
print("RESULT", millis, "no formula" if solution is None else "" if all(map(agrees, terms)) else "wrong")`;
  return timed("python3", ["-"], program);
}
