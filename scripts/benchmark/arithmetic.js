// The same computations here and in each peer. Answers are compared at one point, modulo a prime.

import { execFileSync } from "node:child_process";
import { RUNS, measure, median, ms } from "./common.js";

/** The point. Symbols with a subscript k have the value of their letter plus k². @type {Record<string, bigint>} */
const POINT = { a: 1009n, b: 2003n, x: 3001n, lambda: 4001n };

/** Each timing is the mean over this long, since GP's clock counts whole milliseconds. */
const BATCH_MS = 100;

const PRIME = 2n ** 61n - 1n;

/** @typedef {{ millis: number, answer: bigint }} Timing */

/** @type {(output: string) => Timing} */
function parsed(output) {
  const [answer, ...times] = output.trim().split(/\s+/);
  return { answer: BigInt(answer) % PRIME, millis: median(times.map(Number)) };
}

/** @type {(setup: string, work: string, answer: string) => Timing} */
function pari(setup, work, answer) {
  const program = `${setup}\nT = vector(${RUNS}, i, my(t = getabstime(), j = 0); until(getabstime() - t >= ${BATCH_MS}, j++; ${work}); 1. * (getabstime() - t) / j);\nprint(${answer}); for(i = 1, #T, printf("%.5f\\n", T[i]))`;
  return parsed(execFileSync("gp", ["-q", "-f", "-s", "512M"], { input: program, encoding: "utf8" }));
}

/** @type {(setup: string, work: string[], answer: string) => Timing} */
function flint(setup, work, answer) {
  const program = `
from time import perf_counter
from flint import *
${setup}
times = []
for _ in range(${RUNS}):
    start, count = perf_counter(), 0
    while (millis := 1000 * (perf_counter() - start)) < ${BATCH_MS}:
        ${work.join("\n        ")}
        count += 1
    times.append(millis / count)
v = fmpq(${answer})
print(int(v.p) * pow(int(v.q), -1, ${PRIME}) % ${PRIME}, *times)`;
  return parsed(execFileSync("python3", ["-"], { input: program, encoding: "utf8" }));
}

/** Runs in the browser. @type {(given: number[]) => string} */
function javascript([runs, batch]) {
  const a = Array.from({ length: 31 }, (_, n) => BigInt(n - 1));
  /** @type {(k: number, product: bigint) => bigint} */
  const sum = (k, product) => (k < 3 ? product : sum(k - 1, product * a[k]) + sum(k - 2, product));
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    let count = 0;
    for (; performance.now() - start < batch; count++) sum(30, 1n);
    return (performance.now() - start) / count;
  });
  return [sum(30, 1n), ...times].join(" ");
}

/** @type {(base: bigint, exponent: bigint) => bigint} */
const power = (base, exponent) =>
  exponent === 0n ? 1n : (power((base * base) % PRIME, exponent / 2n) * (exponent % 2n ? base : 1n)) % PRIME;

/** The value of a printed polynomial whose terms are all positive. @type {(text: string) => bigint} */
function atPoint(text) {
  /** @type {(factor: string) => bigint} */
  const value = (factor) => {
    const [above, below = "1"] = factor.split("/");
    const [base, exponent = "1"] = above.split("^");
    const [letter, subscript = "0"] = base.split("_");
    const number = /^\d/.test(letter) ? BigInt(letter) : POINT[letter] + BigInt(subscript) ** 2n;
    return power(number % PRIME, BigInt(exponent)) * (below === "1" ? 1n : power(BigInt(below) % PRIME, PRIME - 2n));
  };
  const product = (/** @type {string} */ term) =>
    term.split("*").reduce((all, next) => (all * value(next)) % PRIME, 1n);
  return text.split(" + ").reduce((sum, term) => (sum + product(term)) % PRIME, 0n);
}

/**
 * In a page of its own, so that `first` is the time before the browser has optimised the code.
 * @type {(open: import("./common.js").Open, link: string, work: string) => Promise<Timing & { first: number }>}
 */
async function ours(open, link, work) {
  const page = await open("");
  const { first, times, answers } = await measure(page, link, work, BATCH_MS);
  await page.close();
  const values = answers.map(atPoint);
  return {
    first,
    millis: median(times),
    answer: work === "coefficients" ? values.reduceRight((sum, g) => ((sum + g) * POINT.x) % PRIME, 0n) : values[0],
  };
}

/** @type {(lambda: string, n: number) => string} */
const iterated = (lambda, n) => `p = x; for(k = 1, ${n}, p = ${lambda} * (p^2 + p))`;

/** @type {(open: import("./common.js").Open) => Promise<string[][]>} */
export async function arithmetic(open) {
  const page = await open("");
  const { a, b, x, lambda } = POINT;
  /** @typedef {[string, Timing & { first: number }, Timing, string, Timing]} Row */
  /** @type {(n: number, above: number, below: number) => Promise<Row>} */
  const iterate = async (n, above, below) => [
    `${n}th iterate, λ = ${above / below}`,
    await ours(open, `view=quadratic&lambda=${above}/${below}&n=${n}`, "coefficients"),
    pari(`l = ${above}/${below};`, iterated("l", n), `lift(subst(p * Mod(1, ${PRIME}), x, ${x}))`),
    "FLINT",
    flint(
      below === 1 ? `x, l = fmpz_poly([0, 1]), ${above}` : `x, l = fmpq_poly([0, 1]), fmpq(${above}, ${below})`,
      ["p = x", `for k in range(${n}): p = l * (p * p + p)`],
      `p(${x})`,
    ),
  ];
  /** @type {Row[]} */
  const rows = [
    await iterate(10, 4, 1),
    await iterate(12, 4, 1),
    await iterate(12, 37, 10),
    [
      "8th iterate, symbolic λ",
      await ours(open, "view=quadratic&lambda=lambda&n=8", "coefficients"),
      pari("", iterated("l", 8), `substvec(p, [x, l], [${x}, ${lambda}])`),
      "FLINT",
      flint(
        "x, l = fmpz_mpoly_ctx.get(['x', 'l']).gens()",
        ["p = x", "for k in range(8): p = l * (p * p + p)"],
        `p(${x}, ${lambda})`,
      ),
    ],
    [
      "x₂₀ in general symbols",
      await ours(open, "view=fibonacci&symbols=1&n=20", "recurrence"),
      pari(
        'V = concat([vector(20, k, eval(Str(c, k))) | c <- ["a", "b", "x"]]);',
        "p = V[41]; q = V[42]; for(k = 3, 20, [p, q] = [q, V[k] * q + V[20 + k] * p])",
        `substvec(q, V, concat([vector(20, k, c + k^2) | c <- [${a}, ${b}, ${x}]]))`,
      ),
      "FLINT",
      flint(
        "K = [(c, k) for c in 'ab' for k in range(3, 21)] + [('x', 1), ('x', 2)]\ng = dict(zip(K, fmpz_mpoly_ctx.get([f'{c}{k}' for c, k in K]).gens()))",
        ["p, q = g['x', 1], g['x', 2]", "for k in range(3, 21): p, q = q, g['a', k] * q + g['b', k] * p"],
        `q(*[dict(a=${a}, b=${b}, x=${x})[c] + k * k for c, k in K])`,
      ),
    ],
    [
      "Theorem 2.1 term by term, n = 30",
      await ours(open, "view=fibonacci&a=n-1&b=1&n=30", "closed-form"),
      pari("s(k, p) = if(k < 3, p, s(k - 1, p * (k - 1)) + s(k - 2, p));", "r = s(30, 1)", "r"),
      "JavaScript",
      parsed(await page.evaluate(javascript, [RUNS, BATCH_MS])),
    ],
  ];
  await page.close();
  const lines = rows.map(([work, own, gp, peerName, peer]) => {
    if (own.answer !== peer.answer || own.answer !== gp.answer) throw new Error(`the answers differ: ${work}`);
    return [work, ms(own.first), ms(own.millis), ms(gp.millis), `${peerName} ${ms(peer.millis)}`];
  });
  return [["Work", "Ours, first run", "Ours", "PARI/GP", "Other peer"], ...lines];
}

/** The whole command, beside GP computing and printing the same coefficients. @type {() => Promise<string[][]>} */
export async function printing() {
  /** @type {(program: string, options: string[], input: string) => string} */
  const time = (program, options, input) => {
    const times = Array.from({ length: 3 }, () => {
      const start = performance.now();
      execFileSync(program, options, { input, stdio: ["pipe", "ignore", "inherit"] });
      return performance.now() - start;
    });
    return ms(median(times));
  };
  const rows = ["4", "37/10"].map((lambda) => [
    `12th iterate, λ = ${lambda}`,
    time("target/release/hadamard-strips", [`view=quadratic&lambda=${lambda}&n=12`, "--format", "json"], ""),
    time("gp", ["-q", "-f", "-s", "512M"], `${iterated(lambda, 12)}; print(Vecrev(p))`),
  ]);
  return [["Work", "Ours", "PARI/GP"], ...rows];
}

/** Fibonacci numbers far out. GP runs natively, on GMP. @type {(open: import("./common.js").Open) => Promise<string[][]>} */
export async function far(open) {
  const starts = "F(0)=0,F(1)=1";
  /** @type {(modulus: bigint) => [string, string, string[]]} */
  const modular = (modulus) => [
    `F(10¹⁸) mod ${modulus}`,
    `rule=F(n)=(F(n-1)+F(n-2)) mod ${modulus},${starts}&n=${10n ** 18n}`,
    [
      `f = lift((Mod([1, 1; 1, 0], ${modulus})^(10^18))[1, 2])`,
      `f = lift(polcoef(lift(Mod(Mod(1, ${modulus}) * x, x^2 - x - 1)^(10^18)), 1))`,
    ],
  ];
  /** @type {[string, string, string[]][]} */
  const tasks = [
    ["F(10⁶)", `rule=F(n)=F(n-1)+F(n-2),${starts}&n=1000000`, ["f = fibonacci(10^6)"]],
    modular(1_000_000_007n),
    modular(PRIME),
  ];
  /** @type {(millis: number) => string} */
  const time = (millis) => (millis < 0.5 ? `${(1000 * millis).toFixed(1)} µs` : ms(millis));
  const rows = [["Work", "Ours", "PARI/GP", "Ours ÷ GP"]];
  for (const [name, link, programs] of tasks) {
    const page = await open("");
    const { times, answers } = await measure(page, link, "far");
    await page.close();
    // A user of GP would know both ways, and take the quicker.
    const peers = programs.map((program) => pari("", program, `f % ${PRIME}`));
    if (peers.some(({ answer }) => answer !== BigInt(answers[0]) % PRIME))
      throw new Error(`${name}: the answers differ`);
    const [own, peer] = [median(times), Math.min(...peers.map(({ millis }) => millis))];
    rows.push([name, time(own), time(peer), (own / peer).toFixed(2)]);
  }
  return rows;
}
