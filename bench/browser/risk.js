// Measures the page's work on risk: a plan's futures, and the safer front against a default solve.
//
// usage: node bench/browser/risk.js    (after scripts/build)
//
// The time of the futures runs from the choice of a plan to its sentence, with the start of a worker.

import { readFileSync } from "node:fs";

import { chromium } from "@playwright/test";

import { serve } from "../../scripts/lib/serve.js";

const RANGES = { cost_range: [-0.1, 0.3], effect_range: [-0.25, 0.1] };
const ROLES = ["Cheapest", "Greenest", "Recommended", "Cheapest", "Greenest"];

/** Runs in the page: clicks a plan, and gives the time until its chances are shown. */
function timeFutures(role) {
  const button = [...document.querySelectorAll(".shortlist button")].find((it) => it.textContent.includes(role));
  const [sentence, began] = [document.querySelector("#how-sure"), performance.now()];
  return new Promise((resolve) => {
    const whenShown = () => sentence.ariaBusy === "false" && resolve(performance.now() - began);
    new MutationObserver(whenShown).observe(sentence, { attributes: true });
    button.click();
  });
}

/** Runs in the page: gives `window.longTasks` each task of over 50 ms from now on. */
function watchTasks() {
  window.longTasks = [];
  new PerformanceObserver((list) => window.longTasks.push(...list.getEntries().map((it) => it.duration))).observe({ type: "longtask" });
}

const site = await serve("dist");
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
for (const name of process.argv.length > 2 ? process.argv.slice(2) : ["harbour", "pathway-200"]) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const solve = async (action) => {
    const began = performance.now();
    await action();
    await page.waitForSelector("#status[data-state=solving]");
    await page.waitForSelector("#status[data-state=solved]", { timeout: 120_000 });
    return (performance.now() - began) / 1000;
  };
  const scenario = { ...RANGES, ...JSON.parse(readFileSync(`bench/cases/${name}.json`)) };
  scenario.targets[0].cut -= 0.1;
  await page.goto(`${site.url}?example=worked-example`);
  await page.waitForSelector("#add-ranges");
  const file = { name: `${name}.json`, mimeType: "application/json", buffer: Buffer.from(JSON.stringify(scenario)) };
  const ordinary = await solve(() => page.setInputFiles("input#open", file));
  await page.waitForSelector("#chances");

  await page.evaluate(watchTasks);
  const times = [];
  for (const role of ROLES) times.push(await page.evaluate(timeFutures, role));
  const safer = await solve(() => page.getByLabel("Plans must hold").selectOption("In 80% of futures"));
  const tasks = await page.evaluate(() => window.longTasks.map(Math.round));
  console.log(`${name}: 10,000 futures in ${times.sort((a, b) => a - b)[2].toFixed(0)} ms (median of ${times.length})`);
  console.log(`  safer front in ${safer.toFixed(1)} s, ${(safer / ordinary).toFixed(1)} times a default solve; tasks over 50 ms: ${tasks.join(", ") || "none"}`);
  await page.close();
}
await browser.close();
site.stop();
