// How well the work budget's costs match the time, and how soon it refuses what is just too much.

import { measure, median, ms } from "./common.js";

/** @typedef {(open: import("./common.js").Open) => Promise<string[][]>} Part */

const KINDS_OF_WORK = {
  "Small numbers": "sum(sum(k*j+1,k,1,1000),j,1,500)",
  "Small fractions": "sum(sum(k/7*(j/3),k,1,300),j,1,300)",
  "Long products": "sum((3^20000+k)*(5^20000+k),k,1,50)",
  "The longest products": "(3^300000+1)*(5^200000+1)",
  "Long fractions": "(3^60000+1)/(5^40000+2)",
  Factorials: "sum(k!,k,1,2000)",
  "Dense polynomials": "sum(x^k,k,1,2000)^16",
  "Sparse polynomials": "sum(x_k,k,1,25)^4",
  Powers: "(x+y+z+t)^60",
  Roots: "sum((k+sqrt(2)+sqrt(3))^9,k,1,2000)",
};

/** Each is within a tenth of the least that is refused. */
const JUST_TOO_MUCH = [
  "x1=(x+y+z+t)^90",
  "x1=(x*y+y*z+z*t+t*x+1)^75",
  "x1=(x/3+y/7+sqrt(2))^400",
  "x1=3^680000",
  "x1=product(k,k,1,75000)",
  "x1=product(x+k,k,1,2200)",
  "x1=sum(1/k,k,1,190000)",
  "a=sum(k*n,k,1,26000)&n=1000",
];

/** @type {Part} */
export async function costs(open) {
  const [page, rows] = [await open(""), [["Work", "Time", "For each unit"]]];
  for (const [kind, formula] of Object.entries(KINDS_OF_WORK)) {
    const { times, answers } = await measure(page, `x1=${formula}`, "cost");
    rows.push([kind, ms(median(times)), `${((median(times) * 1e6) / Number(answers[0])).toFixed(1)} ns`]);
  }
  await page.close();
  return rows;
}

/** @type {Part} */
export async function refusals(open) {
  const [page, rows] = [await open(""), [["Input", "Refused after"]]];
  for (const link of JUST_TOO_MUCH) {
    const { times, answers } = await measure(page, link, "refusal");
    if (answers.length === 0) throw new Error(`not refused: ${link}`);
    rows.push([`\`${link}\``, ms(median(times))]);
  }
  await page.close();
  return rows;
}
