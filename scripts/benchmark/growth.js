// How time and memory grow with the size of the input, and how quickly too large a one is refused. The command line
// runs under a 1 GiB cap.

import { spawnSync } from "node:child_process";
import { median, ms } from "./common.js";

/** @type {(link: string) => { millis: number, bytes: number, peak: number, status: number | null }} */
function run(link) {
  const command = 'ulimit -v 1048576; exec /usr/bin/time -q -f %M target/release/hadamard-strips "$0" --format json';
  const runs = Array.from({ length: 3 }, () => {
    const start = performance.now();
    return { ...spawnSync("sh", ["-c", command, link], { maxBuffer: 1 << 30 }), millis: performance.now() - start };
  });
  return {
    millis: median(runs.map((run) => run.millis)),
    bytes: runs[0].stdout.length,
    peak: Number(runs[0].stderr) / 1000,
    status: runs[0].status,
  };
}

/** @type {[string, (scale: number) => string][]} */
const SIZES = [
  ["`fibonacci`, n = 100 and 1000", (scale) => `view=fibonacci&n=${100 * scale}`],
  ["`history`, n = 30 and 300", (scale) => `view=history&n=${30 * scale}`],
  ["The Towers of Hanoi, n = 1,000 and 10,000", (scale) => `view=recurrence&n=${1000 * scale}`],
  ["The logistic map, n = 1,000 and 10,000", (scale) => `rule=x(n+1)=3.7x(n)(1-x(n)),x(0)=0.2&n=${1000 * scale}`],
  [
    "Hofstadter's Q, n = 1,000 and 10,000",
    (scale) => `rule=Q(n)=Q(n-Q(n-1))+Q(n-Q(n-2)),Q(1)=Q(2)=1&n=${1000 * scale}`,
  ],
  ["A sum of 2,000 and 20,000 terms in a field", (scale) => `view=fibonacci&a=${"n+".repeat(2000 * scale)}1`],
  ["A number of 3,000 and 30,000 digits", (scale) => `view=fibonacci&x1=${"7".repeat(3000 * scale)}`],
  ["A list of 1,000 and 10,000 items", (scale) => `view=fibonacci&a=${"12;".repeat(1000 * scale)}`],
  ["x₁₇ and x₂₂ in symbols (1,597 and 17,711 terms)", (scale) => `view=fibonacci&symbols=1&n=${scale > 1 ? 22 : 17}`],
];
const REFUSED = ["a=9^9^9^9", `a=${"(".repeat(5000)}`, "a=(x+y+z+t+1)^5000", "n=10^9"];

/** Each with the column of its cell in a row. @type {[string, string, (row: number) => number][]} */
const TABLES = [
  ["Pascal, in the middle", "C(n,k)=C(n-1,k-1)+C(n-1,k),C(n,0)=C(n,n)=1", (row) => row / 2],
  ["Pascal, in column 5", "C(n,k)=C(n-1,k-1)+C(n-1,k),C(n,0)=C(n,n)=1", () => 5],
  ["Stirling, in the middle", "S(n,k)=k*S(n-1,k)+S(n-1,k-1),S(0,0)=1", (row) => row / 2],
  ["Euler, in the middle", "A(n,k)=(k+1)A(n-1,k)+(n-k)A(n-1,k-1),A(1,0)=1", (row) => row / 2],
  ["Delannoy, on the diagonal", "D(m,n)=D(m-1,n)+D(m,n-1)+D(m-1,n-1),D(m,0)=D(0,n)=1", (row) => row],
];

/** One cell of a table, natively and in the page. @type {(open: import("./common.js").Open) => Promise<string[][]>} */
export async function tables(open) {
  const rows = [["Cell in row 300 → 1,000", "Command line", "Peak memory", "Page"]];
  for (const [name, rule, column] of TABLES) {
    const links = [300, 1000].map((row) => `rule=${rule}&k=${column(row)}&n=${row}`);
    const native = links.map(run);
    if (native.some(({ status }) => status !== 0)) throw new Error(`refused: ${name}`);
    const page = await open("view=recurrence");
    const inPage = [];
    for (const link of links) inPage.push(await untilResult(page, link));
    await page.close();
    const cells = [native.map(({ millis }) => ms(millis)), native.map(({ peak }) => `${peak.toFixed(0)} MB`)];
    rows.push([name, ...[...cells, inPage.map(ms)].map((both) => both.join(" → "))]);
  }
  const { millis, peak, status } = run(`rule=${TABLES[0][1]}&k=2500&n=5000`);
  if (status !== 2) throw new Error("not refused: row 5,000");
  return [...rows, ["Pascal, in row 5,000: refused", ms(millis), `${peak.toFixed(0)} MB`, ""]];
}

/**
 * The milliseconds from a change of the link until another value is shown.
 * @type {(page: import("./common.js").Page, link: string) => Promise<number>}
 */
function untilResult(page, link) {
  return page.evaluate(async (fragment) => {
    const shown = () => document.querySelector("[data-result]")?.getAttribute("data-value");
    const [before, start] = [shown(), performance.now()];
    location.hash = fragment;
    while (!shown() || shown() === before) {
      if (performance.now() - start > 120_000) throw new Error(`no result: ${fragment}`);
      await new Promise(requestAnimationFrame);
    }
    return performance.now() - start;
  }, link);
}

/** @type {() => Promise<string[][]>} */
export async function growth() {
  const grown = SIZES.map(([name, link]) => {
    const both = [run(link(1)), run(link(10))];
    if (both.some(({ status }) => status !== 0)) throw new Error(`refused: ${name}`);
    return [
      name,
      both.map(({ bytes }) => `${(bytes / 1000).toFixed(0)} kB`),
      both.map(({ millis }) => ms(millis)),
      both.map(({ peak }) => `${peak.toFixed(0)} MB`),
    ].map((cell) => [cell].flat().join(" → "));
  });
  const refused = REFUSED.map((link) => {
    const { millis, peak, status } = run(link);
    if (status !== 2) throw new Error(`not refused: ${link}`);
    return [link.length > 30 ? "5,000 brackets" : `\`${link}\``, "refused", ms(millis), `${peak.toFixed(0)} MB`];
  });
  return [["Input", "Answer", "Time", "Peak memory"], ...grown, ...refused];
}
