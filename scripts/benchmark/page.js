// How the page itself behaves: frames, key presses, bytes and memory.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { median, ms } from "./common.js";

/** @typedef {import("./common.js").Page} Page */
/** @typedef {(open: import("./common.js").Open) => Promise<string[][]>} Part */

const FRAME = 1000 / 60;
const VIEWS = {
  "recurrence&rule=T(n)=2T(n-1)+1&start=0": "start",
  fibonacci: "a",
  kronecker: "a",
  history: "w0",
  quadratic: "lambda",
  squares: "lambda",
  hypothesis: "lambda",
  lemma: "a",
};

const LOGISTIC = "recurrence&rule=x(n+1)=r x(n)(1-x(n)),x(0)=0.4,r=2.8&n=60";

/**
 * Runs in the browser: `painted()` gives the time at which the task that next paints a panel, or draws the main chart
 * anew, has ended.
 */
function watch() {
  const [native, channel] = [CanvasRenderingContext2D.prototype.clearRect, new MessageChannel()];
  CanvasRenderingContext2D.prototype.clearRect = function (/** @type {[number, number, number, number]} */ ...area) {
    if (this.canvas.closest('[data-panel="layers"]')) channel.port2.postMessage(null);
    native.apply(this, area);
  };
  /** @type {(change: MutationRecord) => boolean} */
  const isInChart = ({ target }) => target instanceof Element && target.closest("[data-chart]") !== null;
  const charts = new MutationObserver((changes) => changes.some(isInChart) && channel.port2.postMessage(null));
  charts.observe(document, { childList: true, subtree: true });
  channel.port1.start();
  Reflect.set(
    window,
    "painted",
    () => new Promise((resolve) => (channel.port1.onmessage = () => resolve(performance.now()))),
  );
}

/** @type {(page: Page) => Promise<unknown>} */
const watching = (page) => page.addInitScript(watch);
/** @type {(page: Page) => Promise<unknown>} */
const settled = (page) => page.waitForSelector('main[aria-busy="false"]', { timeout: 120_000 });

/** @type {Part} */
export async function panning(open) {
  /** @type {(n: number, start: bigint, span: number) => Promise<{ latency: number, interval: number }>} */
  const frame = async (n, start, span) => {
    const page = await open(`view=fibonacci&zoom=${start}+${span}&n=${n}`, watching);
    const { latencies, times } = await page.evaluate(async () => {
      const pan = () =>
        document
          .querySelector(".panel canvas")
          ?.dispatchEvent(new WheelEvent("wheel", { deltaX: 7, cancelable: true }));
      const [painted, latencies, times] = [
        Reflect.get(window, "painted"),
        /** @type {number[]} */ ([]),
        /** @type {number[]} */ ([]),
      ];
      while (latencies.length < 150) {
        await new Promise(requestAnimationFrame);
        const start = performance.now();
        pan();
        latencies.push((await painted()) - start);
      }
      // A drag: one movement for each refresh of the screen.
      const drag = () => void (times.length < 150 && pan() !== undefined && requestAnimationFrame(drag));
      drag();
      while (times.length < 150) times.push(await painted());
      return { latencies, times };
    });
    await page.close();
    return { latency: median(latencies), interval: (times[times.length - 1] - times[0]) / (times.length - 1) };
  };
  const rows = [
    [
      "Entries on screen",
      "Movement to picture, n = 20",
      "n = 1000",
      "Ratio",
      "Between pictures in a drag, n = 20",
      "n = 1000",
    ],
  ];
  for (const span of [21, 1500]) {
    const [small, large] = [await frame(20, 100n, span), await frame(1000, 7n ** 246n, span)];
    rows.push([
      String(span),
      ms(small.latency),
      ms(large.latency),
      `${(large.latency / small.latency).toFixed(2)}×`,
      ms(small.interval),
      ms(large.interval),
    ]);
  }
  return rows;
}

/** @type {Part} */
export async function typing(open) {
  const rows = [["Scene", "Key press to picture", "In frames", "Tasks over 50 ms"]];
  const scenes = [...Object.entries(VIEWS), ["fibonacci&b=1/n&n=31", "a"], [LOGISTIC, "n"]];
  for (const [view, field] of scenes) {
    const [page, times] = [await open(`view=${view}`, watching), /** @type {number[]} */ ([])];
    await page.evaluate(() => {
      Reflect.set(window, "long", []);
      new PerformanceObserver((list) =>
        Reflect.get(window, "long").push(...list.getEntries().map((task) => task.duration)),
      ).observe({ type: "longtask" });
      addEventListener("keydown", ({ timeStamp }) =>
        Reflect.set(
          window,
          "latency",
          Reflect.get(window, "painted")().then((/** @type {number} */ end) => end - timeStamp),
        ),
      );
    });
    for (let press = 0; press < 41; press++) {
      await page.locator(`[name="${field}"]`).selectText();
      await page.keyboard.press(String(2 + (press % 7)));
      times.push(await page.evaluate(() => Reflect.get(window, "latency")));
      await page.waitForTimeout(200);
    }
    /** @type {number[]} */
    const long = await page.evaluate(() => Reflect.get(window, "long"));
    rows.push([
      `\`${view}\``,
      ms(median(times)),
      (median(times) / FRAME).toFixed(1),
      long.length ? `${long.length}, up to ${ms(Math.max(...long))}` : "none",
    ]);
    await page.close();
  }
  return rows;
}

/** @type {Part} */
export async function dragging(open) {
  const rows = [["Scene", "Slider", "Between pictures", "Frames with a new picture"]];
  const scenes = [
    [LOGISTIC, "r"],
    [`${LOGISTIC}&panel=plot`, "r"],
    [`${LOGISTIC}&panel=bifurcation`, "r"],
    [`${LOGISTIC}&mode=present`, "r"],
    ["recurrence&rule=N(t+1)=N(t)exp(r(1-N(t))),N(0)=0.5,r=1.5&n=60", "r"],
    ["recurrence&rule=x(n+1)=1-a x(n)^2+y(n),y(n+1)=0.3x(n),x(0)=0,y(0)=0,a=0.5&n=100&panel=phase", "a"],
    ["recurrence&rule=a(n)=r a(n-1)+1,a(0)=1,r=1.5&n=6", "r"],
    ["quadratic", "lambda"],
  ];
  for (const [view, name] of scenes) {
    const page = await open(`view=${view}`, watching);
    const interval = await page.evaluate(async (name) => {
      const slider = /** @type {HTMLInputElement} */ (document.querySelector(`[data-slider="${name}"]`));
      const [painted, times] = [Reflect.get(window, "painted"), /** @type {number[]} */ ([])];
      // One step for each refresh of the screen, up and down by turns.
      let moves = 0;
      const drag = () => {
        slider.stepUp(moves++ % 80 < 40 ? 1 : -1);
        slider.dispatchEvent(new InputEvent("input", { bubbles: true }));
        if (times.length < 240) requestAnimationFrame(drag);
      };
      drag();
      while (times.length < 240) times.push(await painted());
      return (times[times.length - 1] - times[0]) / (times.length - 1);
    }, name);
    rows.push([`\`${view}\``, name, ms(interval), `${Math.min(100, Math.round((100 * FRAME) / interval))}%`]);
    await page.close();
  }
  return rows;
}

/** @type {Part} */
export async function loading(open) {
  const names = new Set(["service-worker.js"]);
  /** @type {(page: Page) => Promise<unknown>} */
  const listen = async (page) =>
    page
      .context()
      .on(
        "request",
        (request) =>
          request.url().startsWith("http") &&
          names.add(basename(new URL(request.url()).pathname).replace("strips", "index.html")),
      );
  const page = await open("", listen);
  await page.evaluate(() => navigator.serviceWorker.ready);
  await page.close();
  const sizes = [...names].map(
    (name) => /** @type {const} */ ([name.replace(/-[0-9a-f]{12}/, ""), gzipSync(readFileSync(`dist/${name}`)).length]),
  );
  const all = [...sizes, /** @type {const} */ (["In all", sizes.reduce((sum, [, size]) => sum + size, 0)])];
  return [["File", "Gzipped"], ...all.map(([name, size]) => [name, `${(size / 1000).toFixed(1)} kB`])];
}

/** WebAssembly memory never shrinks, so this is each thread's peak. @type {(page: Page) => Promise<string>} */
async function megabytes(page) {
  await settled(page);
  await page.requestGC();
  const own = await page.evaluate(
    async () => (await Reflect.get(window, "hadamardHost").exports()).memory.buffer.byteLength,
  );
  const { usedSize } = await (await page.context().newCDPSession(page)).send("Runtime.getHeapUsage");
  const workers = await Promise.all(
    page.workers().map((worker) => worker.evaluate(() => Reflect.get(self, "wasm").memory.buffer.byteLength)),
  );
  return `${(workers.reduce((sum, bytes) => sum + bytes, own + usedSize) / 1e6).toFixed(1)} MB`;
}

/** @type {Part} */
export async function memory(open) {
  const rows = [["Scene", "Memory"]];
  for (const view of [
    "fibonacci&n=1000",
    "kronecker&c=1&n=1000",
    "history&n=300",
    "quadratic&n=12",
    "quadratic&lambda=3.7&n=12",
    "quadratic&lambda=3.14159&n=12",
    "squares&n=12",
    "hypothesis&n=1000",
    "lemma&x1=1&b=11&n=21",
    "fibonacci&symbols=1&n=1000",
    "recurrence&n=1000",
    "recurrence&n=10000",
    "recurrence&rule=a(n)=n*a(n-1),a(0)=1&n=10000",
    "fibonacci&x2=(x+y+z+t)^85",
    "fibonacci&x2=(x+1)^15000&n=5",
  ]) {
    const page = await open(`view=${view}`);
    rows.push([`\`${view}\``, await megabytes(page)]);
    await page.close();
  }
  const page = await open("view=fibonacci&n=1000", watching);
  for (let edit = 1; edit <= 1000; edit++) {
    await page.evaluate((edit) => {
      const field = /** @type {HTMLInputElement} */ (document.querySelector('[name="a"]'));
      field.value = `n+${edit}`;
      field.dispatchEvent(new InputEvent("input", { bubbles: true }));
      return Reflect.get(window, "painted")();
    }, edit);
    if ([100, 500, 1000].includes(edit)) rows.push([`\`fibonacci&n=1000\` after ${edit} edits`, await megabytes(page)]);
  }
  await page.close();
  return rows;
}
