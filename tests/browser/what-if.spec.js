import { readFileSync, writeFileSync } from "node:fs";

import { commandLine, expect, test } from "./app.js";

const port = JSON.parse(readFileSync("examples/port-8.json"));

test("after a fast drag, the result is the one that the last position defines", async ({ app }, info) => {
  await app.visit();
  await app.budget.evaluate(async (slider) => {
    for (const percent of [101, 140, 180, 95, 60, 130, 120]) {
      slider.value = percent;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
  });
  await app.settled();
  await expect(app.table).toHaveAttribute("data-budget-scale", "120");
  const richer = info.outputPath("richer.json");
  writeFileSync(richer, JSON.stringify({ ...port, annual_budget: Array(5).fill(69_600_000), total_budget: 348_000_000 }));
  expect((await app.result()).plans).toEqual(JSON.parse(commandLine("solve", "--json", richer)).plans);
});

test("a what-if shows the front without it and what changed, and can be reset or kept", async ({ app, page }) => {
  await app.visit();
  const headline = await app.headline.textContent();
  await app.scaleBudget(120);
  await expect(page.locator(".what-if")).toContainText("69.6 M CNY a year (was 58 M)");
  await expect(page.locator(".front")).toContainText("Without the what-if");
  await expect(page.locator("#change")).toContainText(/Budget at 120%\. .*[\d,]+ t more/);
  await app.button("Reset").click();
  await expect(app.headline).toHaveText(headline);
  await expect(app.budget).toHaveValue("100");

  await app.scaleBudget(120);
  await app.button("Keep as a new scenario").click();
  await expect(page).toHaveTitle(/Budget at 120%/);
  await expect(app.table).toHaveAttribute("data-budget-scale", "100");
  await expect(app.table.locator("tfoot")).toContainText(/of 69\.60? M/);
});

test("a cut that only delays projects says that none is dropped", async ({ app, page }) => {
  await app.start();
  const projects = ["A", "B"].map((id) => ({ id, unit_cost: 50, unit_co2: 10, status: "required" }));
  await app.solveScenario({ format: 1, annual_budget: [100, 100, 100], projects });
  await app.scaleBudget(85);
  await expect(page.locator("#change")).toContainText(/10 t less.*No project is dropped\./);
});

test("each control reaches the solver", async ({ app, page }) => {
  await app.visit();
  const cheapest = async () => (await app.settled(), (await app.result()).plans[0]);
  const plain = (await app.result()).plans[0];

  await page.locator("#co2-goal").fill("72000");
  expect((await cheapest()).co2).toBeGreaterThanOrEqual(72_000);
  await app.button("Reset").click();

  await app.unfold("more-controls");
  await page.locator("#overrun").fill("-10");
  expect((await cheapest()).cost).toBeLessThanOrEqual(plain.cost * 0.9 + 1);
  await app.button("Reset").click();

  await page.locator("#discount-rate").fill("5");
  expect((await cheapest()).cost).toBeLessThan(plain.cost * 0.95);
  await app.button("Reset").click();

  await page.getByText("Budget of each year").click();
  await page.getByLabel("Year 2027", { exact: true }).fill("200");
  await page.locator("#carry-over").check();
  await app.settled();
  await expect(app.table.locator("tfoot td").first()).toContainText(/of 116(\.0+)? M/);
  await expect(page.locator("#change")).toContainText("Unspent money carries over");
});

test("a slider's value can be typed, and one that cannot be used is refused", async ({ app, page }) => {
  await app.visit();
  const field = page.getByLabel("Budget, as a number");
  await field.fill("120 %");
  await field.press("Enter");
  await app.settled();
  await expect(app.table).toHaveAttribute("data-budget-scale", "120");
  await field.fill("1,5");
  await field.press("Enter");
  await expect(page.getByRole("alert")).toHaveText("Type a number from 50 to 200.");
  await expect(field).toHaveValue("120%");
});

test("where the paper's weights build little, the page says so and offers a range that spans the front", async ({ app, page }) => {
  await app.start();
  // At the paper's weights a tonne is worth at most 0.35 / 0.65 of the mean price, and all are near the mean.
  const projects = [9, 10, 11, 12].map((cost) => ({ id: `P${cost}`, unit_cost: cost, unit_co2: 10 }));
  await app.solveScenario({ format: 1, annual_budget: [50, 0], projects });
  await app.unfold("weight-sets");
  await expect(page.locator(".callout").first()).toContainText(/a tonne, and at that price (little|nothing) is worth building/);
  await app.button(/^Use weights/).first().click();
  await app.settled();
  const { plans } = await app.result();
  expect(plans.at(-1).weights.length).toBeGreaterThan(0);
});
