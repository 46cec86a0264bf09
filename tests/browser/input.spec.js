import { createHash } from "node:crypto";
import { expect, test } from "./fixtures.js";

const paste = async ({ page, context, app }, name, text) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await app.field(name).selectText();
  await page.keyboard.press("ControlOrMeta+v");
};

test("precedence, exactness and implicit products", async ({ app }) => {
  await app.open("view=fibonacci&b=0&n=3");
  for (const [text, value] of [
    ["-2^2", "-4"],
    ["10^100+1-10^100", "1"],
    ["(n+1)2", "8"],
  ]) {
    await app.field("a").fill(text);
    await app.expectResult(value);
  }
});

test("two likely readings are a question, and one click takes either", async ({ app }) => {
  for (const [text, values] of [
    ["1/2n", ["3/2", "1/6"]],
    ["1,5", ["1", "3/2"]],
  ]) {
    const taken = [];
    for (const reading of [0, 1]) {
      await app.open("view=fibonacci&a=7&b=0&n=3");
      await app.field("a").fill(text);
      await expect(app.alert.getByRole("button")).toHaveCount(2);
      await app.alert.getByRole("button").nth(reading).click();
      await expect(app.result).not.toHaveAttribute("data-value", "7");
      taken.push(await app.result.getAttribute("data-value"));
    }
    expect(taken.sort()).toEqual(values.sort());
  }
});

test("bad input marks its place and keeps the text and the last good picture", async ({ app, page }) => {
  await app.open("view=fibonacci&a=2&n=6");
  const picture = await app.pixels();
  await app.field("a").fill("1+flor(n/2)");
  await expect(app.alert).toContainText("not a known function");
  await expect(page.locator("mark")).toHaveText("flor");
  await expect(app.field("a")).toHaveAttribute("aria-invalid", "true");
  await app.expectResult("41");
  expect(await app.pixels()).toBe(picture);
  await expect(app.canvas()).toHaveCSS("opacity", "0.4");
  expect(await app.key("a")).toBe("1+flor(n/2)");
});

test("text from a PDF, a decimal comma and a spreadsheet column", async ({ app, page, context }) => {
  await app.open("view=fibonacci&a=1&b=0&n=5");
  for (const [text, value] of [
    ["n−1", "24"],
    ["2×n²", "28800"],
    ["7\r\n15\r\n1,5\r\n", "315/2"],
    ["2\t3\t4\n", "24"],
    ["n\ta_n\r\n2\t9\r\n3\t7\r\n4\t11\r\n5\t13\r\n", "1001"],
    ["n,a\n3,2\n4,3\n5,5", "30"],
    ["3 2\n4 3\n5 7", "42"],
    ["2,5,\n6,9", "60"],
    ["c(2, 5, 7)", "70"],
    ["{\\displaystyle a_{n}=2n-1}", "315"],
  ]) {
    await paste({ app, page, context }, "a", text);
    await app.expectResult(value);
  }
  await paste({ app, page, context }, "a", "2\r\n5\r\n\r\n7\r\n");
  await expect(app.alert).toContainText("empty cell below “5”");
  await paste({ app, page, context }, "a", "1,200\n1,500\n2,000");
  await app.alert.getByRole("button", { name: "1200" }).click();
  await app.expectResult("3600000000");
  await app.open("view=history&n=3");
  await paste({ app, page, context }, "a", "1\t0\t0\n2\t1\t0\n1\t2\t1\n");
  await app.expectResult("11");
  await app.open("view=fibonacci&a=7%0A15%0A2&b=0&n=5");
  await expect(app.field("a")).toHaveValue("7; 15; 2");
  await app.open("view=quadratic&x=1&n=1");
  await app.field("lambda").fill("0,5");
  await app.expectResult("1");
});

test("links written by hand, passed through Markdown, or cut short", async ({ app, page }) => {
  await app.open("view=fibonacci&a=n+1&n=3");
  await app.expectResult("5");
  await app.field("a").fill("(-1)^n*(n+1)");
  await app.settled();
  const link = page.url().split("#")[1];
  expect(link).not.toMatch(/[()[\]*_^~`<>\\ !|]/);
  await app.open(link);
  await app.expectResult("-3");
  await app.open(link.slice(0, -9));
  await expect(app.alert).toContainText("cut short");
  expect(page.url()).toContain(link.slice(0, -9));
  await app.open("v=2&view=fibonacci&n=3");
  await expect(app.alert).toContainText("format 2");
});

test("without history or clipboard the page carries on and shows the link", async ({ app, page }) => {
  await page.addInitScript(() => {
    history.pushState = history.replaceState = () => {
      throw new DOMException("refused", "SecurityError");
    };
    if (navigator.clipboard)
      navigator.clipboard.writeText = () => Promise.reject(new DOMException("denied", "NotAllowedError"));
  });
  await app.open();
  await app.field("a").fill("1");
  await app.expectResult("21");
  await expect(page.getByLabel("would not update the address")).toHaveValue(/&a=1&/);
  await app.button("Copy link").click();
  await expect(page.getByRole("dialog").getByRole("textbox")).toHaveValue(/#v=1&view=fibonacci&a=1&/);
});

test("a translated page keeps working", async ({ app, page }) => {
  // As Chrome's translator does: every text node is replaced by nested font elements.
  const translate = () =>
    page.evaluate(() => {
      const [walker, nodes] = [document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), []];
      while (walker.nextNode())
        if (walker.currentNode.data.trim() && !walker.currentNode.parentElement.closest('[translate="no"], option'))
          nodes.push(walker.currentNode);
      for (const node of nodes) {
        const font = document.createElement("font");
        font.appendChild(document.createElement("font")).textContent = `«${node.data}»`;
        node.replaceWith(font);
      }
    });
  await app.open();
  for (const [name, text, caption] of [
    ["n", "9", "All 34"],
    ["n", "50", "All 12,586"],
    ["a", "1/2n", "All 12,586"],
    ["a", "1", "All 12,586"],
    ["n", "3", "All 2 "],
  ]) {
    await translate();
    await app.field(name).fill(text);
    await expect(app.caption).toContainText(caption);
    await app.settled();
  }
  await app.expectResult("2");
  for (const tab of await page.locator(".tabs a").all()) {
    await translate();
    await tab.click();
    await app.settled();
  }
  await app.expectResult("-72499293/100000000");
});

test("a dead key types ^ without losing a character or the caret", async ({ app, page, context }) => {
  await app.open("view=fibonacci&a=n+1&b=0&n=3");
  await app.field("a").focus();
  await app.field("a").evaluate((field) => field.setSelectionRange(1, 1));
  const session = await context.newCDPSession(page);
  await session.send("Input.imeSetComposition", { text: "^", selectionStart: 1, selectionEnd: 1 });
  await expect(app.field("a")).toHaveValue("n^+1");
  await app.expectResult("3");
  await session.send("Input.insertText", { text: "^" });
  await page.keyboard.type("2");
  await expect(app.field("a")).toHaveValue("n^2+1");
  expect(await app.field("a").evaluate((field) => field.selectionStart)).toBe(3);
  await app.expectResult("10");
});

test("a hostile link is refused, and adds no markup", async ({ app, page }) => {
  const markup = encodeURIComponent('"><img src=x onerror=alert(1)><b id=injected>$\\frac{');
  for (const link of [
    "a=9^9^9^9",
    `a=${"(".repeat(5000)}`,
    "a=(x+y+z+t+1)^5000",
    "n=1000000000",
    `a=${"1+".repeat(200_000)}`,
    `a=${markup}`,
    `view=${markup}`,
    `cell=${markup}&zoom=${markup}&mode=${markup}&item=${markup}`,
    `view=notation&expr=${markup}`,
  ]) {
    await app.open(link);
    await expect(app.alert.first()).toBeVisible();
    await expect(page.locator("#injected, img")).toHaveCount(0);
  }
});

test("the policy allows no other host", async ({ app, page }) => {
  await app.open();
  const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
  expect(policy).toContain("default-src 'none'");
  const sources = policy.split("; ").flatMap((rule) => rule.split(" ").slice(1));
  // The splash's sheet and the watchdog are allowed by their hashes.
  const inline = await page
    .locator("style, script:not([src])")
    .evaluateAll((tags) => tags.map((tag) => tag.textContent));
  const hashes = inline.map((text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`);
  expect(hashes).toHaveLength(2);
  expect(new Set(sources)).toEqual(new Set(["'none'", "'self'", "'wasm-unsafe-eval'", "data:", "blob:", ...hashes]));
});

test("a value too long to print is still computed and compared", async ({ app, page }) => {
  await app.open("view=fibonacci&x2=(x%2B1)^6000&n=2");
  await expect(app.section("answer")).toContainText("too long to show in full");
  await page.getByText("Three routes give this value").click();
  await expect(page.locator("[data-route]").getByRole("img", { name: "agrees" })).toHaveCount(3);
  await expect(page.getByRole("button", { name: "in full" })).toHaveCount(0);
});
