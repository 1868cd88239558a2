import { expect, test } from "./app.js";

const DENT = "tests/cases/edge/dent-in-the-front.json";

const side = (page, name) => page.getByRole("region", { name: `Side ${name}` });
const cells = (page, table, row) => page.locator(table).getByRole("row", { name: row }).locator("td:not(.gap)");

/** Opens the scenario whose front is (0, 0), (10, 20), (50, 30) and (100, 200). */
async function openDent(app) {
  await app.start();
  await app.open(DENT);
  await expect(app.headline).toContainText("cut 200 t");
  await app.settled();
}

test("two plans of one front differ by their projects", async ({ app, page }) => {
  await openDent(app);
  await app.show("Compare");
  await expect(page.locator("#difference")).toHaveText("Against A, B invests 100 less and cuts 200 t less");
  await expect(page.locator(".overview")).toContainText("A is your plan and B the cheapest");

  await side(page, "B").getByRole("slider").press("ArrowRight");
  await expect(page.locator("#difference")).toHaveText("Against A, B invests 90 less and cuts 180 t less");
  await expect(page.locator(".overview")).not.toContainText("A is your plan");
  await expect(cells(page, ".overview", "Invested")).toHaveText(["100", "10", "-90"]);
  await expect(cells(page, ".overview", "CO₂ cut")).toHaveText(["200", "20", "-180"]);
  await expect(cells(page, "#changes", "is dropped")).toHaveText(["is dropped", "1", "–", "-100", "-200"]);
  await expect(cells(page, "#schedules", "C 100%")).toHaveText(["100%", "", "", "", "", ""]);
  await expect(cells(page, "#schedules", "A 100%")).toHaveText(["", "", "", "100%", "", ""]);

  await app.show("Plans");
  await expect(app.headline).toContainText("cut 200 t");
});

test("a what-if is set against the scenario without it, also when it has no plan", async ({ app, page }) => {
  await app.visit();
  await app.scaleBudget(120);
  await app.show("Compare");
  await expect(side(page, "B")).toContainText("Budget at 120%");
  await expect(page.locator("#difference")).toContainText(/t more/);
  await expect(page.locator(".overview svg")).toHaveAttribute("aria-label", /Plans of A.*Plans of B/);
  await expect(cells(page, "#schedules", "Budget")).toHaveText([...Array(5).fill("58 M"), ...Array(5).fill("69.6 M")]);
  await app.expectAccessible();

  await app.show("Plans");
  await app.scaleBudget(85, "infeasible");
  await app.show("Compare");
  await expect(side(page, "B")).toContainText("There is no plan");
  await expect(page.locator("#difference")).toHaveText("Both sides need a plan");
  await expect(page.locator("#schedules")).toBeHidden();
});

test("a saved scenario is solved on the side, and other currencies are not subtracted", async ({ app, page }) => {
  await openDent(app);
  await app.solve("bench/cases/choice-12.json");
  await app.show("Compare");
  await side(page, "B").getByRole("combobox").selectOption({ label: "Untitled" });
  await expect(side(page, "B")).toContainText(/Invest 100 .*cut 200 t/);
  await expect(page.locator(".overview")).toContainText("The currencies differ");
  await expect(cells(page, ".overview", "Net cost").last()).toHaveText("–");
});
