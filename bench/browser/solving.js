// Times the built page in Chromium: the first plan, the workers against the command line, the
// budget slider, and how long the page's thread is held up.
// Usage: node bench/browser/solving.js COMMAND_LINE_BINARY [PART...]

import { execFileSync } from "node:child_process";

import { chromium } from "@playwright/test";

import { serve } from "../../scripts/lib/serve.js";

const [binary, ...wanted] = process.argv.slice(2);
const site = await serve("dist");
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
const say = (what, milliseconds) => console.log(`${what}: ${Math.round(milliseconds)} ms`);

/** Runs in the page. `until` gives the time of the first frame in which a condition holds. */
function instruments(cores) {
  if (cores) Object.defineProperty(navigator, "hardwareConcurrency", { value: cores });
  window.until = (holds) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!holds()) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
      });
      observer.observe(document, { childList: true, subtree: true, attributes: true });
    });
  window.isSolved = () => document.querySelector("#status").dataset.state === "solved";
  window.firstPlan = window.until(() => document.querySelector("#ratio-table tbody tr"));
  window.longTasks = [];
  new PerformanceObserver((list) => window.longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
}

/** Measures on a first visit, in a new profile. */
async function visit(measure, cores) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.addInitScript(instruments, cores);
  await page.goto(site.url);
  await page.waitForSelector("#status[data-state=solved]");
  await page.waitForTimeout(1000);
  const result = await measure(page);
  await page.context().close();
  return result;
}

/** From choosing a file to its first plans, and to its settled result. */
async function open(page, name) {
  await page.evaluate(() => {
    window.longTasks = [];
    const old = document.querySelector("#headline").textContent;
    const chosen = new Promise((resolve) => document.addEventListener("change", () => resolve(performance.now()), { capture: true, once: true }));
    const first = window.until(() => document.querySelector("#headline").textContent !== old);
    const settled = window.until(() => document.querySelector("#headline").textContent !== old && window.isSolved());
    window.times = Promise.all([chosen, first, settled]);
  });
  await page.setInputFiles("input#open", `bench/cases/${name}.json`);
  const [chosen, first, settled] = await page.evaluate(() => window.times);
  return { first: first - chosen, settled: settled - chosen, held: await page.evaluate(() => Math.max(0, ...window.longTasks)) };
}

/** From each of eleven moves, 300 ms apart, to a painted table for that value. */
const slide = (page) =>
  page.evaluate(async () => {
    const times = [];
    for (let percent = 101; percent <= 121; percent += 2) {
      const slider = document.querySelector("#budget-scale");
      const began = performance.now();
      const shown = window.until(() => document.querySelector("#ratio-table")?.dataset.budgetScale === String(percent));
      slider.value = percent;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      times.push((await shown) - began);
      await new Promise((resolve) => setTimeout(resolve, 300));
    }
    return times;
  });

const parts = {
  async load() {
    const times = [];
    for (let run = 0; run < 5; run++) times.push(await visit((page) => page.evaluate(() => window.firstPlan)));
    say("first plan after navigation, median of 5", median(times));
  },
  // The three take turns, so that a slow spell of the machine falls on each alike.
  async workers() {
    const rounds = [];
    for (let run = 0; run < 5; run++) {
      const began = performance.now();
      execFileSync(binary, ["solve", "bench/cases/full-200.json", "--threads", "1"]);
      const native = performance.now() - began;
      const on = (cores) => visit((page) => open(page, "full-200"), cores);
      rounds.push({ native, one: await on(1), two: await on(2) });
    }
    const ratio = (what, of) => {
      const all = rounds.map(of);
      console.log(`${what}: ${median(all).toFixed(2)} (${Math.min(...all).toFixed(2)} to ${Math.max(...all).toFixed(2)})`);
    };
    say("full-200, command line on 1 thread", median(rounds.map(({ native }) => native)));
    say("full-200, first front on 2 workers", median(rounds.map(({ two }) => two.first)));
    ratio("1 worker's time over the command line's", ({ native, one }) => one.settled / native);
    ratio("1 worker's time over that of 2", ({ one, two }) => one.settled / two.settled);
  },
  async slider() {
    const times = await visit(slide);
    say("slider to table, harbour, median", median(times));
    say("slider to table, harbour, slowest", Math.max(...times));
  },
  async "large-slider"() {
    for (const name of ["choice-200", "full-200"]) {
      say(`slider to table, ${name}, median`, median(await visit(async (page) => (await open(page, name), slide(page)))));
    }
  },
  async large() {
    const { first, settled, held } = await visit((page) => open(page, "choice-1000"));
    say("choice-1000, first front", first);
    say("choice-1000, settled", settled);
    say("choice-1000, longest hold-up of the page", held);
  },
};

for (const part of wanted.length ? wanted : Object.keys(parts)) await parts[part]();
await browser.close();
site.stop();
