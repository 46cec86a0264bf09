// The command line at a usual size and at ten times that, and how quickly it refuses. All under a 1 GiB cap.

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
