import { cpus } from "node:os";
import { chromium } from "@playwright/test";
import { launchOptions, serve } from "../lib/site.js";
import { arithmetic, far, printing } from "./arithmetic.js";
import { costs, refusals } from "./budget.js";
import { growth, tables } from "./growth.js";
import { dragging, loading, memory, panning, typing } from "./page.js";
import { solving } from "./solving.js";
import { starting } from "./starting.js";

/** @type {Record<string, (open: import("./common.js").Open) => Promise<string[][]>>} */
const PARTS = {
  arithmetic,
  printing,
  far,
  costs,
  refusals,
  solving,
  panning,
  typing,
  dragging,
  loading,
  starting,
  memory,
  growth,
  tables,
};
/** These call the hook of src/ui/measure.rs. The others measure the site as it ships. */
const HOOKED = ["arithmetic", "far", "costs", "refusals", "solving"];

const [site, hookedSite] = [await serve("dist"), await serve("target/bench-site")];
const [browser, chosen] = [await chromium.launch(launchOptions), process.argv.slice(2)];

/** @type {(url: string) => import("./common.js").Open} */
const opener = (url) => async (link, prepare) => {
  const page = await browser.newPage({ viewport: { width: 1440, height: 930 } });
  await prepare?.(page);
  await page.goto(`${url}#${link}`);
  await page.waitForSelector('main[aria-busy="false"]', { timeout: 120_000 });
  // A new profile keeps the browser itself busy for a while.
  await page.waitForTimeout(3000);
  return page;
};

console.log(`Chromium ${browser.version()} on ${cpus().length} cores of ${cpus()[0].model}`);
try {
  for (const [name, part] of Object.entries(PARTS).filter(([name]) => chosen.length === 0 || chosen.includes(name))) {
    const [head, ...rows] = await part(opener(HOOKED.includes(name) ? hookedSite.url : site.url));
    console.log(
      `\n${name}\n${[head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`,
    );
  }
} finally {
  await browser.close();
  site.close();
  hookedSite.close();
}
