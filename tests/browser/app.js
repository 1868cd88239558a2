// The page as its users meet it. Every test gets `app`, on a site served under a sub-path.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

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
    this.budget = page.locator("input#budget-scale");
    this.method = page.locator("select#method");
  }

  async visit(url = this.url) {
    await this.page.goto(url);
    await this.settled();
  }

  settled(state = "solved") {
    return expect(this.status).toHaveAttribute("data-state", state);
  }

  /** Opens a path, or `{ name, buffer }`. */
  open(file) {
    return this.page.setInputFiles("input#open", file.buffer ? { mimeType: "application/octet-stream", ...file } : file);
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
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security Policy") && errors.push(message.text()));
    await use(new App(page, site.url));
    expect(errors).toEqual([]);
  },
});
