// The same four computations here and in each peer. Polynomials are compared by their value at one point.

import { execFileSync } from "node:child_process";
import { RUNS, measure, median, ms } from "./common.js";

/** The point. Symbols with a subscript k have the value of their letter plus k². @type {Record<string, bigint>} */
const POINT = { a: 1009n, b: 2003n, x: 3001n, lambda: 4001n };

/** @typedef {{ millis: number, answer: bigint }} Timing */

/** @type {(output: string) => Timing} */
function parsed(output) {
  const [answer, ...times] = output.trim().split(/\s+/);
  return { answer: BigInt(answer), millis: median(times.map(Number)) };
}

/** @type {(setup: string, work: string, answer: string) => Timing} */
function pari(setup, work, answer) {
  // Its clock counts whole milliseconds, so each time is the mean of five runs.
  const program = `${setup}\nT = vector(${RUNS}, i, my(t = getabstime()); for(j = 1, 5, ${work}); (getabstime() - t) / 5.);\nprint(${answer}); for(i = 1, #T, printf("%.2f\\n", T[i]))`;
  return parsed(execFileSync("gp", ["-q", "-f", "-s", "512M"], { input: program, encoding: "utf8" }));
}

/** @type {(setup: string, work: string, answer: string) => Timing} */
function sympy(setup, work, answer) {
  const program = `import sys, time\nfrom sympy import ZZ, ring\nsys.set_int_max_str_digits(0)\n${setup}\nT = []\nfor _ in range(${RUNS}):\n t = time.perf_counter()\n ${work}\n T.append(1000 * (time.perf_counter() - t))\nprint(${answer}, *T)`;
  return parsed(
    execFileSync("python3", ["-"], {
      input: program,
      encoding: "utf8",
      env: { ...process.env, SYMPY_GROUND_TYPES: "python" },
    }),
  );
}

/** Runs in the browser. @type {(runs: number) => string} */
function javascript(runs) {
  const a = Array.from({ length: 31 }, (_, n) => BigInt(n - 1));
  /** @type {(k: number, product: bigint) => bigint} */
  const sum = (k, product) => (k < 3 ? product * 1n : sum(k - 1, product * a[k]) + sum(k - 2, product * 1n));
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    sum(30, 1n);
    return performance.now() - start;
  });
  return [sum(30, 1n), ...times].join(" ");
}

/** The value of a printed polynomial whose terms are all positive. @type {(text: string) => bigint} */
function atPoint(text) {
  /** @type {(factor: string) => bigint} */
  const value = (factor) => {
    const [base, exponent = "1"] = factor.split("^");
    const [letter, subscript = "0"] = base.split("_");
    return (letter in POINT ? POINT[letter] + BigInt(subscript) ** 2n : BigInt(letter)) ** BigInt(exponent);
  };
  return text
    .split(" + ")
    .reduce((sum, term) => sum + term.split("*").reduce((product, factor) => product * value(factor), 1n), 0n);
}

/** @type {(page: import("./common.js").Page, link: string, work: string) => Promise<Timing>} */
async function ours(page, link, work) {
  const { times, answers } = await measure(page, link, work);
  const values = answers.map(atPoint);
  return {
    millis: median(times),
    answer: work === "coefficients" ? values.reduceRight((sum, g) => (sum + g) * POINT.x, 0n) : values[0],
  };
}

/** @type {(open: import("./common.js").Open) => Promise<string[][]>} */
export async function arithmetic(open) {
  const page = await open("");
  const { a, b, x, lambda } = POINT;
  /** @type {[string, Timing, string, Timing, Timing][]} */
  const rows = [
    [
      "Theorem 2.1 term by term, n = 30",
      await ours(page, "view=fibonacci&a=n-1&b=1&n=30", "closed-form"),
      "JavaScript",
      parsed(await page.evaluate(javascript, RUNS)),
      pari("s(k, p) = if(k < 3, p * 1, s(k - 1, p * (k - 1)) + s(k - 2, p * 1));", "r = s(30, 1)", "r"),
    ],
    [
      "x₂₀ in general symbols",
      await ours(page, "view=fibonacci&symbols=1&n=20", "recurrence"),
      "SymPy",
      sympy(
        "R, *g = ring([f'{c}{k}' for c in 'abx' for k in range(21)], ZZ)",
        "p, q = g[43], g[44]\n for k in range(3, 21): p, q = q, g[k] * q + g[21 + k] * p",
        `q(*[c + k * k for c in (${a}, ${b}, ${x}) for k in range(21)])`,
      ),
      pari(
        'V = concat([vector(20, k, eval(Str(c, k))) | c <- ["a", "b", "x"]]);',
        "p = V[41]; q = V[42]; for(k = 3, 20, [p, q] = [q, V[k] * q + V[20 + k] * p])",
        `substvec(q, V, concat([vector(20, k, c + k^2) | c <- [${a}, ${b}, ${x}]]))`,
      ),
    ],
    [
      "Coefficients of the 10th iterate, λ = 4",
      await ours(page, "view=quadratic&lambda=4&n=10", "coefficients"),
      "SymPy",
      sympy("R, x = ring('x', ZZ)", "p = x\n for k in range(10): p = 4 * (p**2 + p)", `p(${x})`),
      pari("", "p = x; for(k = 1, 10, p = 4 * (p^2 + p))", `subst(p, x, ${x})`),
    ],
    [
      "7th iterate with symbolic λ",
      await ours(page, "view=quadratic&lambda=lambda&n=7", "coefficients"),
      "SymPy",
      sympy("R, x, l = ring('x, l', ZZ)", "p = x\n for k in range(7): p = l * (p**2 + p)", `p(${x}, ${lambda})`),
      pari("", "p = x; for(k = 1, 7, p = l * (p^2 + p))", `substvec(p, [x, l], [${x}, ${lambda}])`),
    ],
  ];
  await page.close();
  const lines = rows.map(([work, own, peerName, peer, gp]) => {
    if (own.answer !== peer.answer || own.answer !== gp.answer) throw new Error(`the answers differ: ${work}`);
    return [
      work,
      ms(own.millis),
      `${peerName} ${ms(peer.millis)}`,
      `${(peer.millis / own.millis).toFixed(1)}×`,
      ms(gp.millis),
      `${(gp.millis / own.millis).toFixed(2)}×`,
    ];
  });
  return [["Work", "Ours", "Peer", "Our speed over the peer's", "PARI/GP", "Our speed over PARI's"], ...lines];
}
