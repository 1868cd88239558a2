// Measures how long a key takes to show in the Projects view, with 2,000 projects.
//
// usage: node bench/browser/keystroke.js    (after scripts/build)
//
// A key's time runs from its event to the end of the next frame. The first keys meet the solve of
// the file, and as the pauses vary, some later ones meet the saving that follows an edit.

import { execFileSync } from "node:child_process";

import { chromium } from "@playwright/test";

import { serve } from "../../scripts/lib/serve.js";

const ROUNDS = 20;
const PAUSES = [60, 95, 130, 190, 250];
const KEYS = { "first character": "7", "further character": "5", Enter: "Enter", arrow: "ArrowDown" };

/** Runs in the page: gives `window.shown` the time of each key. */
function timeKeys() {
  const time = ({ timeStamp }) => {
    window.shown = new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now() - timeStamp);
      requestAnimationFrame(() => port2.postMessage(null));
    });
  };
  addEventListener("keydown", time, true);
}

const buffer = execFileSync("python3", ["-m", "bench.reference.generate", "full", "2000", "8", "1"]);
const site = await serve("dist");
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
await page.goto(site.url);
await page.getByRole("navigation").getByRole("button", { name: "Projects" }).click();
await page.setInputFiles("input#open", { name: "large.json", mimeType: "application/json", buffer });
await page.locator('[aria-rowcount="2001"] .column-unit_co2[role=gridcell]').first().click();
await page.evaluate(timeKeys);

const times = Object.fromEntries(Object.keys(KEYS).map((name) => [name, []]));
for (let round = 0; round < ROUNDS; round++) {
  for (const [name, key] of Object.entries(KEYS)) {
    await page.waitForTimeout(PAUSES[round % PAUSES.length]);
    await page.keyboard.press(key);
    times[name].push(await page.evaluate(() => window.shown));
  }
}
for (const [name, taken] of Object.entries(times)) {
  taken.sort((a, b) => a - b);
  console.log(`${name.padEnd(20)} median ${taken[ROUNDS / 2].toFixed(0)} ms, worst ${taken.at(-1).toFixed(0)} ms`);
}
await browser.close();
site.stop();
