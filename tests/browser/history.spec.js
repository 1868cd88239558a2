// The address bar, Back and reload.

import { expect, test } from "./app.js";

const currentView = (page) => page.locator("nav [aria-current]");

test("a reload keeps the what-if, a forced project, the chosen plan and Compare's sides", async ({ app, page }) => {
  await app.visit();
  await app.scaleBudget(120);
  await app.table.getByRole("button", { name: "Conveyors" }).click();
  await page.locator("#project-panel").getByRole("button", { name: "2029", exact: true }).click();
  await app.settled();
  await app.button(/^Cheapest/).click();
  const table = await app.table.textContent();
  await app.show("Compare");
  await page.getByRole("region", { name: "Side A" }).getByRole("button", { name: "Greenest" }).click();
  await expect(page.locator("#difference")).toContainText("Against A");
  const difference = await page.locator("#difference").textContent();

  await page.reload();
  await app.settled();
  await expect(page.locator("#difference")).toHaveText(difference);
  await page.goBack();
  await expect(app.table).toHaveText(table);
  await expect(app.budget).toHaveValue("120");
});

test("Back and Forward move between views, and never open a link again over later work", async ({ app, page }) => {
  await app.visit(app.linkTo({ format: 1, annual_budget: [100, 100], projects: [{ id: "A", unit_cost: 10, unit_co2: 1 }] }, null));
  await app.show("Projects");
  await app.show("Plans");
  await app.scaleBudget(70);
  await page.goBack();
  await expect(currentView(page)).toHaveText("Projects");
  await page.goBack();
  await expect(currentView(page)).toHaveText("Plans");
  await expect(page).toHaveURL(app.url);
  await expect(app.budget).toHaveValue("70");
  await page.goForward();
  await expect(currentView(page)).toHaveText("Projects");
});

test("an address names an example for as long as that is open", async ({ app, page }) => {
  await app.visitExample("worked-example");
  await expect(page).toHaveTitle(/worked decoding example/);
  await app.solve("bench/cases/choice-12.json");
  await expect(page).toHaveURL(app.url);
  await page.reload();
  await expect(page).toHaveTitle(/choice, 12 projects/);

  await app.visitExample("moon");
  await expect(page.locator("#notices")).toContainText(/no example “moon”.*port-30/);
});
