// The page as its users meet it. Every test gets `app`, on a site served under a sub-path.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";

import { test as base, expect } from "@playwright/test";
import axe from "axe-core";

import { serve } from "../../scripts/lib/serve.js";

export { expect };

export class App {
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.status = page.locator("#status");
    this.table = page.locator("table#ratio-table");
    this.headline = page.locator("#headline");
    this.planTitle = page.locator("#plan-title");
    this.budget = page.locator("input#budget-scale");
    this.method = page.locator("select#method");
  }

  /** For a test that brings its own scenario: begins with the one that is solved soonest. */
  start() {
    return this.visitExample("worked-example");
  }

  visitExample(name) {
    return this.visit(`${this.url}?example=${name}`);
  }

  async visit(url = this.url) {
    await this.page.goto(url);
    await this.settled();
  }

  /** Waits for a search to end in this state. One that an earlier call has seen does not count. */
  async settled(state = "solved") {
    if (state === "error") return this.expectState(state);
    const read = () => this.status.evaluate(({ dataset }) => [dataset.state, `${performance.timeOrigin} ${dataset.search}`]);
    let search;
    await expect.poll(async () => {
      const [now, latest] = await read();
      search = latest;
      return latest === this.lastSearch ? "no new search" : now;
    }, { intervals: [25, 50, 100] }).toBe(state);
    this.lastSearch = search;
  }

  expectState(state) {
    return expect(this.status).toHaveAttribute("data-state", state);
  }

  /** The same site in a browser that has never seen it. */
  async inNewProfile(browser, options = {}) {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
    return new App(await context.newPage(), this.url);
  }

  /** The link that Share gives. */
  async link() {
    await this.button("Share").click();
    return this.page.locator("#share-link").inputValue();
  }

  /** A link made by hand, as docs/sharing.md describes it. */
  linkTo(scenario, builds) {
    const genetics = { population: 100, generations: 500, crossover: 0.6, mutation: 0.01 };
    const settings = { method: "auto", seed: 1, weights: { from: 0.15, to: 0.35, step: 0.01 }, genetics };
    const setup = { what_if: {}, settings, weight: null, choice: "recommended" };
    return `${this.url}#1.${deflateSync(`${JSON.stringify([setup, builds])}\n${JSON.stringify(scenario)}`).toString("base64url")}`;
  }

  /** Opens a path, or `{ name, buffer }`. */
  open(file) {
    return this.page.setInputFiles("input#open", file.buffer ? { mimeType: "application/octet-stream", ...file } : file);
  }

  /** Opens a scenario that is given as an object, and waits for its result. */
  async solveScenario(scenario, state = "solved") {
    await this.open({ name: "scenario.json", buffer: Buffer.from(JSON.stringify({ name: "Given", ...scenario })) });
    await expect(this.page).toHaveTitle(/^Given/);
    await this.settled(state);
  }

  /** Opens a scenario file and waits for its result. */
  async solve(path, state = "solved") {
    await this.open(path);
    const { name } = JSON.parse(readFileSync(path));
    if (name) await expect(this.page).toHaveTitle(`${name} · Greenberth`);
    await this.settled(state);
  }

  async scaleBudget(percent, state = "solved") {
    await this.budget.fill(String(percent));
    await this.settled(state);
  }

  show(view) {
    return this.page.getByRole("navigation").getByRole("button", { name: view, exact: true }).click();
  }

  /** Opens the folded part with this id, and gives it. */
  async unfold(id) {
    const part = this.page.locator(`details#${id}`);
    if ((await part.getAttribute("open")) === null) await part.locator("summary").first().click();
    return part;
  }

  button(name) {
    return this.page.getByRole("button", { name });
  }

  /** The file that `action` makes the page save. */
  async saved(action) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()) };
  }

  async exported(item) {
    await this.page.locator("summary", { hasText: "Export" }).click();
    return this.saved(() => this.button(item).click());
  }

  async result() {
    return JSON.parse((await this.exported("Result file")).buffer);
  }

  /** As it stands, in light and dark, on a laptop and a phone: no violation, and no sideways scroll. */
  async expectAccessible() {
    const { page } = this;
    const laptop = page.viewportSize();
    await page.evaluate(axe.source);
    for (const [colorScheme, size] of [["light", laptop], ["dark", laptop], ["light", { width: 390, height: 844 }]]) {
      await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
      await page.setViewportSize(size);
      await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
      const { violations } = await page.evaluate(() => window.axe.run({ rules: { "target-size": { enabled: true } } }));
      const found = violations.flatMap(({ id, nodes }) => nodes.slice(0, 3).map((node) => `${id}: ${node.html} ${node.failureSummary}`));
      expect(found, `${colorScheme}, ${size.width} px`).toEqual([]);
    }
    await page.setViewportSize(laptop);
  }
}

/** What the command line, as built by `cargo test`, writes. */
export function commandLine(...args) {
  return execFileSync(`${process.env.CARGO_TARGET_DIR ?? "target"}/debug/greenberth`, args, { maxBuffer: 1 << 28 });
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = await serve("dist", { path: "/plans/greenberth/" });
    await use(site);
    site.stop();
  },
  app: async ({ page, site }, use) => {
    // Most tests want the paper's small case, so they start as a visitor who last had that open.
    await page.addInitScript(() => {
      try {
        localStorage["greenberth.open"] ??= "port-8";
      } catch {
        // A blank page has no storage.
      }
    });
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security Policy") && errors.push(message.text()));
    await use(new App(page, site.url));
    expect(errors).toEqual([]);
  },
});
