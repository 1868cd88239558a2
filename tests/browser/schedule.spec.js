// The table of what to build when.

import { expect, test } from "./app.js";

/** A written figure in thousandths, so that sums are exact. */
const thousandths = (text) => Math.round(Number(text.replace(/[^\d.-]/g, "")) * 1000);
const sum = (texts) => texts.map(thousandths).reduce((total, figure) => total + figure, 0);

/** Sixty projects over ten years, of which those that add CO₂ are left out. */
const longList = {
  format: 2,
  annual_budget: Array(10).fill(1000),
  projects: Array.from({ length: 60 }, (_, index) => ({
    id: `Measure ${index}`,
    category: ["Heat", "Fleet"][index % 2],
    unit_cost: 10,
    unit_co2: index < 40 ? 1 : -1,
    status: index < 40 ? "required" : "optional",
  })),
};

test("its rows and columns add up as they are shown, to the headline's figure", async ({ app }) => {
  await app.visitExample("port-30");
  const texts = (selector) => app.table.locator(selector).allTextContents();
  const spent = await texts("tfoot tr:first-child td b");
  const cuts = await texts("tfoot tr:last-child td b");
  const [invested, cut] = [spent.pop(), cuts.pop()].map(thousandths);
  for (const [index, figure] of spent.entries()) {
    expect(sum(await texts(`[data-year="${2027 + index}"] span`))).toBe(thousandths(figure));
  }
  expect([sum(spent), sum(await texts(".project .total:nth-last-child(2)"))]).toEqual([invested, invested]);
  expect([sum(cuts), sum(await texts(".project .total:last-child"))]).toEqual([cut, cut]);
  await expect(app.headline).toContainText(`Invest ${(invested / 1000).toPrecision(3)} M`);
});

test("a long one keeps its years and totals in view, is grouped and searched, and lists apart what is left out", async ({ app, page }) => {
  await app.start();
  await app.solveScenario(longList);
  const names = app.table.locator("tbody tr:visible th");
  await expect(app.table.locator("tr.group th")).toHaveText(["Heat", "Fleet"]);
  await expect(names).toHaveCount(42);
  await page.locator(".schedule").evaluate((card) => card.scrollIntoView());
  await names.nth(25).scrollIntoViewIfNeeded();
  for (const part of ["thead th:last-child", "tfoot tr:last-child td:last-child"]) {
    await expect(app.table.locator(part)).toBeInViewport({ ratio: 0.9 });
  }

  await app.button("Left out: 20").click();
  await expect(names).toContainText(Array.from({ length: 20 }, (_, index) => `Measure ${40 + index}`));
  await expect(names).toHaveCount(20);

  await app.button("Built: 40").click();
  await page.getByLabel("By category").uncheck();
  await page.getByLabel("Find a project").fill("measure 59");
  await expect(names).toHaveText(["Measure 59"]);
});

test("a token year says that it keeps the work going, also in Compare", async ({ app, page }) => {
  await app.start();
  const lamps = { id: "Lamps", units: 1000, separable: true, unit_cost: 1, unit_co2: 1, status: "required" };
  await app.solveScenario({ format: 1, annual_budget: [500, 1, 499], projects: [lamps] });
  await expect(app.table.locator(".built b")).toHaveText(["50%", "<1%*", "50%"]);
  await expect(page.getByText("* The least that keeps the work going")).toBeVisible();
  await app.show("Compare");
  await expect(page.locator("#schedules .built")).toHaveText(["50%", "<1%*", "50%", "50%", "<1%*", "50%"]);
  await expect(page.locator("#schedules")).toContainText("* The least that keeps the work going");
});
