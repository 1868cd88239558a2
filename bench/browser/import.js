// Measures how long a list of 2,000 projects takes to import, as CSV and as a workbook.
//
// usage: node bench/browser/import.js    (after scripts/build and cargo test)
//
// Each round has a new page, so the times include fetching and starting the spreadsheet worker.
// A CSV file's time is that to its preview plus that from Enter to the open scenario.

import { execFileSync } from "node:child_process";

import { chromium } from "@playwright/test";

import { serve } from "../../scripts/lib/serve.js";

const ROUNDS = 5;
const generated = execFileSync("python3", ["-m", "bench.reference.generate", "full", "2000", "8", "1"]);
const input = JSON.stringify({ ...JSON.parse(generated), name: "large" });
const program = `${process.env.CARGO_TARGET_DIR ?? "target"}/debug/greenberth`;

/** Runs in the page: gives `window.taken` the time from an event to the preview or the new title. */
function timeFrom(type) {
  const shown = () => `${document.title} ${document.querySelector("dialog[open] .columns td") !== null}`;
  const before = shown();
  window.taken = new Promise((resolve) => {
    const wait = (began) => (shown() === before ? requestAnimationFrame(() => wait(began)) : resolve(performance.now() - began));
    addEventListener(type, () => wait(performance.now()), { capture: true, once: true });
  });
}

async function timed(page, type, action) {
  await page.evaluate(timeFrom, type);
  await action();
  return page.evaluate(() => window.taken);
}

const site = await serve("dist");
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
for (const format of ["csv", "xlsx"]) {
  const buffer = execFileSync(program, ["convert", "-", "--to", format], { input, stdio: "pipe" });
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const page = await browser.newPage();
    await page.goto(site.url);
    await page.waitForSelector("#status[data-state=solved]");
    const file = { name: `large.${format}`, mimeType: "application/octet-stream", buffer };
    let time = await timed(page, "change", () => page.setInputFiles("input#open", file));
    if (format === "csv") {
      await page.getByLabel("Budget each year").fill("500M");
      time += await timed(page, "submit", () => page.keyboard.press("Enter"));
    }
    times.push(time);
    await page.close();
  }
  times.sort((a, b) => a - b);
  console.log(`${format.padEnd(5)} median ${times[ROUNDS >> 1].toFixed(0)} ms, worst ${times.at(-1).toFixed(0)} ms`);
}
await browser.close();
site.stop();
