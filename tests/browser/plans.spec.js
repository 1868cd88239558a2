import { readFileSync } from "node:fs";

import { commandLine, expect, test } from "./app.js";

const port = "examples/port-8.json";
const large = "bench/cases/choice-200.json";
const fromCommandLine = (...args) => JSON.parse(commandLine("solve", "--json", ...args));

test("the paper's case is solved in workers, with its ratios and weight sets in plain view", async ({ app, page }) => {
  await app.visit();
  expect(page.workers().length).toBeGreaterThan(1);
  await expect(app.headline).toHaveText(/^Invest 26\d M CNY to cut 7\d,\d{3} t of CO₂ by 2031$/);
  await expect(app.table.locator("tbody tr .tag")).toHaveText(Array(8).fill("required"));
  await expect(app.table.locator("thead")).toBeInViewport({ ratio: 1 });
  await expect(app.table.locator("tfoot tr").first()).toContainText(/of 58\.0+ M/);
  await expect(page.locator("#winners")).toBeVisible();
  await app.expectAccessible();
});

test("every method gives the command line's plans, digit for digit", async ({ app }) => {
  await app.visit();
  for (const method of ["auto", "weight-sets", "nsga2", "all-orders"]) {
    if (method !== "auto") {
      await app.method.selectOption(method);
      await app.settled();
    }
    expect(await app.result(), method).toEqual(fromCommandLine(port, "--method", method));
  }
});

for (const [cores, path] of [[1, "bench/cases/full-12.json"], [3, "examples/council.json"]]) {
  test(`${path} gives the command line's plans on ${cores} workers`, async ({ app, page }) => {
    await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);
    await app.start();
    await app.solve(path);
    await expect.poll(() => page.workers().length).toBeGreaterThan(cores);
    expect(await app.result()).toEqual(fromCommandLine(path));
  });
}

/** Has one of the paper's methods begin a search that would take hours. */
async function beginEndlessSearch(app, method) {
  await app.visit();
  await app.method.selectOption(method);
  await app.page.getByText("Advanced").click();
  await app.page.getByLabel("Generations").fill("1000000");
  await app.page.getByLabel("Generations").blur();
  await app.open(large);
}

test("the page answers clicks while it solves, and Stop keeps what was found", async ({ app }) => {
  await beginEndlessSearch(app, "nsga2");
  await expect(app.table).toContainText("Project 1");
  await app.button(/^Greenest/).click();
  await expect(app.planTitle).toContainText("Greenest");
  await app.expectState("solving");

  await app.button("Stop").click();
  await app.settled();
  await expect(app.status).toContainText("Stopped early");
  const { method, plans } = await app.result();
  expect(method).toBe("nsga2");
  expect(plans.length).toBeGreaterThan(1);
});

test("Stop ends a task that would run for hours, and the workers go on to the next job", async ({ app, page }) => {
  await beginEndlessSearch(app, "weight-sets");
  await expect(page).toHaveTitle(/200 projects/);
  await app.button("Stop").click();
  await app.settled("none_found");
  await expect(app.status).toHaveText("Stopped before a plan was found.");
  await app.method.selectOption("auto");
  await app.solve(port);
});

test("the headline gives what is invested, and the net cost is named and adds up", async ({ app, page }) => {
  await app.visit();
  await expect(page.locator("#outcome")).not.toContainText("Net");
  const projects = [{ id: "A", unit_cost: 100, unit_co2: 5, unit_annual_saving: 22, status: "required" }];
  await app.solveScenario({ format: 1, annual_budget: [100], horizon_years: 2, discount_rate: 0.1, projects });
  await expect(app.headline).toHaveText("Invest 100 by year 1 to cut 5 t of CO₂ by year 2");
  await expect(page.locator("#outcome")).toHaveText("Does not pay back by year 2. Net cost to year 2: 80 in today's money.");
  await expect((await app.unfold("net-cost")).locator("td")).toHaveText(["100", "-22", "+2", "80"]);
});

test("a plan is chosen by click and by keyboard", async ({ app, page }) => {
  await app.visit();
  await app.method.selectOption("all-orders");
  await app.settled();
  const [front, summary] = [page.locator("#front"), page.locator(".summary")];
  await front.press("Home");
  await expect(summary).toContainText(/Cheapest plan.*266 M CNY to cut 63,500 t/);
  await front.press("ArrowRight");
  await expect(summary).toContainText(/Plan 2 of 7.*267 M CNY to cut 64,500 t/);
  await front.click({ position: { x: (await front.boundingBox()).width - 5, y: 5 } });
  await expect(summary).toContainText(/Greenest plan.*271 M CNY to cut 72,800 t/);

  // With more money a lower cost is within reach, and it is still the cheapest plan that is meant.
  await front.press("Home");
  await app.scaleBudget(150);
  await expect(app.planTitle).toContainText("Cheapest plan, under a what-if");
  await app.button("Keep as a new scenario").click();
  await expect(app.planTitle).toHaveText("Cheapest plan");
});

test("the weight sets list their winners, and a carbon price picks the recommended plan", async ({ app, page }) => {
  await app.visit();
  await app.method.selectOption("weight-sets");
  await app.settled();
  await expect(page.locator("#winners tbody tr")).toHaveText([/0\.15 to .*267\.62 M CNY71,014 t/, /to 0\.35.*268\.30 M CNY71,805 t/]);
  await page.getByLabel("Or carbon price").fill("500");
  await page.keyboard.press("Enter");
  await expect(app.headline).toContainText("cut 71,000 t");
  await expect(page.locator("#reason")).toContainText("worth 500 CNY");
});

test("a bad file is refused with all its mistakes, and the open scenario stays", async ({ app, page }) => {
  await app.start();
  const [title, table] = [await page.title(), await app.table.textContent()];
  await app.open("tests/cases/bad/five-mistakes.json");
  await app.settled("error");
  await expect(page.locator(".notice li")).toHaveCount(5);
  await app.expectAccessible();
  await app.button("Dismiss").click();
  await app.expectState("solved");
  expect([await page.title(), await app.table.textContent()]).toEqual([title, table]);
});

test("all-orders is refused, with the count, where there are too many", async ({ app }) => {
  await app.visit();
  await app.method.selectOption("all-orders");
  await app.solve("bench/cases/paper-30.json", "error");
  await expect(app.status).toContainText(/orders/);
  await app.method.selectOption("auto");
  await app.settled();
});

test("names stay text", async ({ app, page }) => {
  const path = "tests/cases/edge/text-stays-text.json";
  await app.start();
  await app.solve(path);
  for (const { name } of JSON.parse(readFileSync(path)).projects) await expect(app.table).toContainText(name);
  await app.scaleBudget(50);
  await expect(page.locator("main img")).toHaveCount(0);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

test("when a worker dies the page says so, keeps its plan, and can solve again", async ({ app, page }) => {
  await app.visit();
  const table = await app.table.textContent();
  await page.workers()[0].evaluate(() => void setTimeout(() => { throw new Error("out of memory"); }));
  await app.settled("error");
  await expect(app.status).toContainText("out of memory");
  await expect(app.table).toHaveText(table);
  await app.button("Solve again").click();
  await app.settled();
});

test("without WebAssembly the page says so", async ({ app, page }) => {
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await page.goto(app.url);
  await app.settled("error");
  await expect(app.status).toContainText("needs WebAssembly");
});
