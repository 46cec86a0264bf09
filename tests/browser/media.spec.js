import { VIEWS, expect, test } from "./fixtures.js";
import { textOf, typeset } from "./paper.js";

const LAPTOP = { width: 1366, height: 650 };
const PHONE = { width: 390, height: 844 };
const SCREENS = [
  { medium: "laptop", size: LAPTOP, mode: "" },
  { medium: "phone", size: PHONE, mode: "" },
  { medium: "projector", size: { width: 1280, height: 720 }, mode: "present" },
  { medium: "embed", size: { width: 900, height: 620 }, mode: "embed" },
];

const typed = (rule, n) => `rule=${encodeURIComponent(rule)}&n=${n}`;

// Each has a piece of its rule, a piece of its answer, and the caveat that it must not lose.
const CASES = [
  { name: "first order", link: typed("T(n)=2T(n-1)+1, T(0)=0", 10), rule: "2T(n−1)+1", answer: "1023" },
  { name: "a loan", link: typed("a(n)=1.05a(n-1)-100, a(0)=1000", 2), rule: "1.05a(n−1)", answer: "2000−1000·1.05" },
  { name: "forced", link: typed("a(n)=5a(n-1)-6a(n-2)+4^n, a(0)=1, a(1)=2", 6), rule: "6a(n−2)", answer: "21680" },
  { name: "variable", link: typed("d(n)=(n-1)(d(n-1)+d(n-2)), d(0)=1, d(1)=0", 8), rule: "d(n−2)", answer: "14833" },
  { name: "full history", link: typed("a(n)=sum((k+1)a(k), k, 0, n-1), a(0)=1", 7), rule: "a(k)", answer: "20160" },
  {
    name: "convolution",
    link: typed("C(n+1)=sum(C(k)C(n-k), k, 0, n), C(0)=1", 10),
    rule: "C(k)C(n−k)",
    answer: "16796",
  },
  {
    name: "guessed",
    link: typed("1, 3, 7, 15, 31, 63, 127, 255", 9),
    rule: "a(0)=1",
    answer: "1023",
    caveat: "is a guess",
  },
  { name: "halving", link: typed("T(n)=2T(n/2)+n, T(1)=1", 64), rule: "T(1)=1", answer: "448" },
  {
    name: "an order of growth",
    link: typed("T(n)=T(n/2)+T(n/3)+O(1)", 12),
    rule: "+c",
    answer: "0.787885",
    caveat: "rounded down",
  },
  {
    name: "a general solution, with a claim",
    link: `claim=n&${typed("a(n)=a(n-1)-2a(n-2)", 6)}`,
    rule: "2a(n−2)",
    answer: "arccos",
    caveat: "symbols stand for them",
  },
  {
    name: "nested",
    link: typed("G(n)=n-G(G(n-1)), G(0)=0", 200),
    rule: "G(G(n−1))",
    answer: "124",
    caveat: "No formula",
  },
  { name: "modular", link: typed("x(n)=(7x(n-1)+3) mod 1000, x(0)=1", 4), rule: "1000", answer: "601" },
  { name: "symbolic", link: typed("a(n)=r*a(n-1)+17, a(0)=0", 2), rule: "a(n−1)+17", answer: "17r+17" },
  {
    name: "a map",
    link: typed("x(n+1)=2.8x(n)(1-x(n)), x(0)=0.2", 30),
    rule: "2.8x(n)",
    answer: "tend to the attracting fixed point",
    caveat: "No formula",
  },
  {
    name: "a map with a root",
    link: typed("x(n+1)=sqrt(12+x(n)), x(0)=1", 3),
    rule: "12+x(n)",
    answer: "attracting fixed point 4",
    caveat: "only looked for near the orbit",
  },
  {
    name: "a linear system",
    link: typed("u(n+1)=0.8u(n)+0.3v(n), v(n+1)=0.2u(n)+0.7v(n), u(0)=10, v(0)=90", 2),
    rule: "0.2u(n)+0.7v(n)",
    answer: "60−50·0.5",
  },
  {
    name: "a nonlinear system",
    link: typed("x(n+1)=1-1.4x(n)^2+y(n), y(n+1)=0.3x(n), x(0)=y(0)=0", 300),
    rule: "0.3x(n)",
    answer: "0.614282",
  },
  {
    name: "a triangle",
    link: `k=4&${typed("S(n,k)=k S(n-1,k)+S(n-1,k-1), S(0,0)=1", 8)}`,
    rule: "S(n−1,k−1)",
    answer: "1701",
    caveat: "count as 0",
  },
  { name: "recurrence", link: "view=recurrence", rule: "2T", answer: "63" },
  { name: "fibonacci", link: "view=fibonacci", rule: "anxn−1+bnxn−2", answer: "9976" },
  { name: "kronecker", link: "view=kronecker", rule: "bnxn−2+cn", answer: "225" },
  { name: "history", link: "view=history&n=6", rule: "wn=cn+", answer: "203" },
  { name: "quadratic", link: "view=quadratic", rule: "x(x+1)", answer: "0.72499293" },
  { name: "squares", link: "view=squares", rule: "(x2−1)+1", answer: "1873" },
  { name: "hypothesis", link: "view=hypothesis", rule: "(x2−1)+1", answer: "225" },
  { name: "lemma", link: "view=lemma", rule: "an(bn×xn−1)+cn", answer: "386" },
  { name: "notation", link: "view=notation", rule: "(ac)×(bd)", answer: "The two sides agree" },
  { name: "corrections", link: "view=corrections", answer: "hold as stated" },
];

/** Media differ in their spaces, their signs and their italics, but not in letters and digits. */
const letters = (text) => text.normalize("NFKC").replace(/[^\p{L}\p{N}]/gu, "");

async function slideOf(app) {
  await app.page.evaluate(() => {
    const native = CanvasRenderingContext2D.prototype.fillText;
    window.slide = "";
    CanvasRenderingContext2D.prototype.fillText = function (words, x, y) {
      if (!this.canvas.isConnected) window.slide += words;
      native.call(this, words, x, y);
    };
  });
  await app.download(/^Slide/);
  return app.page.evaluate(() => window.slide);
}

test("the cases below have every view", () => {
  expect(CASES.map(({ link }) => link.match(/^view=(\w+)/)?.[1]).filter(Boolean)).toEqual(VIEWS);
});

for (const { name, link, rule, answer, caveat } of CASES) {
  test(`every medium has the rule, the answer and the caveats: ${name}`, async ({ app, page }, info) => {
    const shown = {};
    let caveats, titles;
    for (const { medium, size, mode } of SCREENS) {
      await page.setViewportSize(size);
      await app.visit(`${link}&mode=${mode}`);
      const head = app.section("rule").or(page.locator("main .answer"));
      await expect(head.last(), medium).toBeVisible();
      shown[medium] = (await head.allTextContents()).join(" ");
      for (const remark of await head.locator(".caveats").all()) await expect(remark, medium).toBeVisible();
      caveats ??= await head.locator(".caveats").allTextContents();
      if (mode === "present") titles = await page.locator(".tabs-of-sections button").allTextContents();
    }
    await page.setViewportSize(LAPTOP);
    await app.visit(link);
    const latex = typeset(await app.download("Formulas as LaTeX"), info.outputDir);
    expect(latex.log).not.toContain("Overfull");
    const files = { latex: latex.text, slide: await slideOf(app), handout: textOf(await page.pdf({ format: "A4" })) };

    for (const [medium, text] of Object.entries({ ...shown, ...files }))
      for (const wanted of [rule, answer, caveat, ...caveats].filter(Boolean))
        expect.soft(letters(text), medium).toContain(letters(wanted));
    // A file has each further section, or names it among those left out.
    for (const [medium, text] of Object.entries(files))
      for (const title of titles) expect.soft(letters(text), medium).toContain(letters(title));
  });
}

for (const { medium, size, mode } of SCREENS) {
  test(`${medium}: the rule, the answer and a picture are on the first screen`, async ({ app, page }) => {
    await page.setViewportSize(size);
    for (const name of ["first order", "a loan", "forced", "convolution", "a map", "a triangle"]) {
      await app.visit(`${CASES.find((next) => next.name === name).link}&mode=${mode}`);
      const picture = page.locator(".panel canvas, [data-chart] svg").first();
      for (const part of [app.section("rule"), app.section("answer"), picture])
        await expect.soft(part, name).toBeInViewport({ ratio: 0.99, timeout: 1000 });
    }
  });
}
