import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/lib/site.js";

export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  // Generous, since nothing here measures speed.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: { launchOptions, viewport: { width: 1440, height: 930 }, serviceWorkers: "block" },
});
