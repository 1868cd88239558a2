import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests/browser",
  // The page's own workers take every core.
  workers: 1,
  timeout: 60_000,
  expect: { timeout: 20_000 },
  forbidOnly: true,
  // A test that fails now and then has found a fault, so none gets a second try.
  retries: 0,
  reporter: "list",
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 15_000,
    // Filling the offline cache is slow, so only the tests of it allow it.
    serviceWorkers: "block",
    launchOptions: { executablePath: process.env.CHROMIUM },
  },
});
