// The first visit, the pathway and its what-ifs.

import { expect, test } from "./app.js";

// The pump cuts 200 t of gas, less 300 MWh at a factor that falls from 0.4 t in 2030 to 0.2 t in 2032.
const site = {
  format: 2,
  currency: "£",
  first_year: 2030,
  annual_budget: [400, 0],
  horizon_years: 5,
  carriers: [{ id: "grid", co2: { 2030: 0.4, 2032: 0.2 }, price: 0.1 }, { id: "gas", co2: 0.2, price: 0.1 }],
  baseline: { co2: 50, energy: { gas: 1000 } },
  targets: [{ year: 2032, cut: 0.4 }],
  capacities: [{ id: "Supply", unit: "kW", while: "working", amount: 80 }],
  projects: [
    { id: "Pump", category: "Heat", unit_cost: 300, unit_energy_saved: { gas: 1000, grid: -300 }, grant: { share: 0.2 }, uses: { Supply: 80 } },
  ],
};

test("a first visit answers what to approve and what starts first without scrolling, on a phone too", async ({ app, browser }) => {
  const visitor = await app.inNewProfile(browser);
  const { page } = visitor;
  await visitor.visit(app.url);
  await expect(page.locator("#intro")).toContainText("illustrative");
  await expect(visitor.headline).toHaveText(/^Invest [\d.]+ M EUR by 203\d to cut emissions [56]\d% by 2035$/);
  await expect(page.locator("#outcome")).toContainText("Meets the target of 50% by 2035.");
  await expect(page.locator("#pathway svg")).toBeInViewport({ ratio: 1 });
  await visitor.expectAccessible();

  for (const key of ["Tab", "Enter", "Tab", "Tab"]) await page.keyboard.press(key);
  await expect(visitor.budget).toBeFocused();

  await page.setViewportSize({ width: 390, height: 844 });
  await expect(page.locator("#first-starts")).toBeInViewport({ ratio: 1 });
  await visitor.button("The paper's case").click();
  await expect(page).toHaveTitle(/^Coastal port/);
  await page.context().close();
});

test("a year's figures come to the pointer and to the keys, for emissions, cash and capacities", async ({ app, page }) => {
  await app.start();
  await app.solveScenario(site);
  const [chart, figures] = [page.locator("#pathway").getByRole("slider"), page.locator(".readout b")];
  await chart.press("ArrowRight");
  await expect(figures).toHaveText(["2031", "250 t", "-110 t", "140 t", "44% lower"]);
  await chart.hover({ position: { x: (await chart.boundingBox()).width - 5, y: 100 } });
  await expect(figures).toHaveText(["2034", "250 t", "-140 t", "110 t", "56% lower", "150 t"]);

  await page.locator("#pathway").getByRole("button", { name: "Cash flow" }).click();
  await chart.press("End");
  await expect(figures).toHaveText(["2034", "£0", "£70", "£70", "£40"]);
  await app.button("Capacities").click();
  await expect(page.locator("#pathway")).toContainText("Full in 2031, 2032, 2033 and 2034.");
});

test("the target, prices, grid and grants each reach the solver, a link and a reload", async ({ app, page, browser }) => {
  await app.start();
  await app.solveScenario(site);
  await expect(app.headline).toHaveText("Invest £240 by 2030 to cut emissions 56% by 2032");
  await expect(page.locator("#outcome")).toContainText("That is from 250 t to 110 t a year. Meets the target of 40% by 2032.");
  await app.unfold("more-controls");
  await page.locator("#grants").uncheck();
  await page.locator("#grid-pace").fill("50");
  await page.locator("#energy-prices").fill("200");
  await page.locator("#target-year").fill("2033");
  const expected = /Invest £300 by 2030 to cut emissions 50% by 2033.*Net saving to 2034: £260/;
  await expect(page.locator(".summary")).toContainText(expected);
  await app.settled();

  await page.reload();
  await app.settled();
  await expect(page.locator(".summary")).toContainText(expected);
  const reader = await app.inNewProfile(browser);
  await reader.visit(await app.link());
  await expect(reader.page.locator(".summary")).toContainText(expected);
  await reader.page.locator("#target-cut").fill("60");
  await reader.settled("infeasible");
  await reader.page.context().close();
});

test("without a baseline, a link leads to the figures that a target needs", async ({ app, page }) => {
  await app.visit();
  await app.button("Set a target in percent").click();
  await expect(page.locator("#target-form input").first()).toBeFocused();
});
