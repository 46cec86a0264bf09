// The main paths in the other two engines. Playwright drives only its own builds of them, so Firefox
// is driven by Puppeteer and WebKit by Selenium.

import { spawn } from "node:child_process";
import { once } from "node:events";
import puppeteer from "puppeteer-core";
import { Builder, By } from "selenium-webdriver";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { expect, test } from "./fixtures.js";
import { cut, stall, status } from "./host.js";

async function firefox() {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX });
  const page = await browser.newPage();
  await page.setViewport({ width: 1366, height: 900 });
  return {
    goto: (url) => page.goto(url),
    run: (script) => page.evaluate(script),
    type: (selector, text) => page.type(selector, text),
    click: (selector) => page.click(selector),
    close: () => browser.close(),
  };
}

async function webkit() {
  const screen = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"]);
  const DISPLAY = `:${String(await once(screen.stdout, "data")).trim()}`;
  const port = await findFreePort("127.0.0.1");
  const server = spawn("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], {
    env: { ...process.env, DISPLAY },
    stdio: "ignore",
  });
  const url = `http://127.0.0.1:${port}`;
  await expect
    .poll(() =>
      fetch(`${url}/status`).then(
        ({ ok }) => ok,
        () => false,
      ),
    )
    .toBe(true);
  const driver = await new Builder().usingServer(url).withCapabilities({ browserName: "MiniBrowser" }).build();
  return {
    goto: (url) => driver.get(url),
    run: (script) => driver.executeScript(`return ${script}`),
    type: (selector, text) => driver.findElement(By.css(selector)).sendKeys(text),
    click: (selector) => driver.findElement(By.css(selector)).click(),
    close: () => driver.quit().finally(() => [server, screen].forEach((child) => child.kill())),
  };
}

const RESULTS = {
  recurrence: "63",
  fibonacci: "9976",
  kronecker: "225",
  history: "24",
  "quadratic&x=1&n=2": "126",
  squares: "1873",
  hypothesis: "225",
  "lemma&x1=1&b=11&a=1&c=0&n=4": "8",
  "notation&expr=(1,2)×(3,4)": "21",
};

for (const engine of [firefox, webkit]) {
  test(`every view, typing, selecting and the walk-through work in ${engine.name}`, async ({ site }) => {
    test.skip(engine === webkit && process.platform !== "linux", "WebKitGTK's driver exists only for Linux");
    const browser = await engine();
    const read = (selector, property) => () => browser.run(`document.querySelector('${selector}')?.${property}`);
    const result = read("[data-result]", "dataset.value");
    try {
      for (const [view, value] of Object.entries(RESULTS)) {
        await browser.goto("about:blank");
        await browser.goto(`${site}#view=${view}`);
        await expect.poll(result, view).toBe(value);
      }
      await browser.goto(`${site}#rule=a(n)=a(n-1)/2+1&n=3`);
      await expect.poll(read('[name="start"]', "name")).toBe("start");
      await browser.type('[name="start"]', "4");
      await expect.poll(result).toBe("9/4");
      await expect.poll(read("[data-solution]", "dataset.value")).toBe("2*(1/2)^n + 2");
      // The numerator stands above the denominator.
      const box = (part) => `document.querySelector("[data-result] mfrac").${part}.getBoundingClientRect()`;
      expect(await browser.run(`${box("lastChild")}.top - ${box("firstChild")}.top`)).toBeGreaterThan(8);

      await browser.click('[data-panel="layers"] canvas');
      await expect.poll(() => browser.run("location.hash")).toContain("&cell=");
      const pixels = `getContext("2d").getImageData(0, 0, 400, 100).data.filter((byte) => byte > 0).length`;
      expect(await read('[data-panel="layers"] canvas', pixels)()).toBeGreaterThan(10_000);
      await browser.click(".ways button");
      await expect.poll(read(".lesson", "textContent")).toContain("Step 1 of");
    } finally {
      await browser.close();
    }
  });

  test(`${engine.name} starts on a bad line to a strict host, and then offline`, async ({ host }) => {
    test.skip(engine === webkit && process.platform !== "linux", "WebKitGTK's driver exists only for Linux");
    host
      .fault(/^page-.*\.js$/, stall, 1)
      .fault(/\.wasm$/, stall, 1)
      .fault(/\.wasm$/, status(404));
    host.fault(/strips\.html$/, cut, 1);
    const browser = await engine();
    const result = () => browser.run(`document.querySelector("[data-result]")?.dataset.value`);
    try {
      // Once the stalled script is stopped, Firefox never fires the event that `goto` waits for.
      await browser.run(`void setTimeout(() => location.assign("${host.url}#view=kronecker"))`);
      await expect(async () => expect(await result()).toBe("225")).toPass({ timeout: 90_000 });
      await expect.poll(() => browser.run("Boolean(navigator.serviceWorker.controller)")).toBe(true);
      host.close();
      await browser.goto(`${host.url}index.html#view=squares`);
      await expect.poll(result).toBe("1873");
      await expect.poll(() => browser.run("[...document.fonts][0]?.status")).toBe("loaded");
    } finally {
      await browser.close();
    }
  });
}
