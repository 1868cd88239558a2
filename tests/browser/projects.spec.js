// The Projects view: editing with the habits of a spreadsheet.

import { expect, test } from "./app.js";
import { Editor } from "./editor.js";

test("an edit is solved, and can be undone and redone", async ({ app }) => {
  const editor = await Editor.visit(app);
  await editor.enter(4, "unit_cost", "840M");
  await expect(editor.cell(4, "unit_cost")).toHaveText("840,000,000");
  await app.settled("infeasible");
  await editor.keys("ControlOrMeta+z");
  await expect(editor.cell(4, "unit_cost")).toHaveText("84,000,000");
  await app.settled();
  await editor.command("Redo");
  await expect(editor.cell(4, "unit_cost")).toHaveText("840,000,000");
});

test("the keyboard alone moves, types, amends, cancels and leaves", async ({ app, page }) => {
  const editor = await Editor.visit(app);
  await editor.grid.focus();
  await editor.keys("ArrowDown", "Enter");
  await page.keyboard.type(" II");
  await editor.keys("Tab", "3", "Tab", "y", "Tab", "9", "Escape", "End", "e", "Enter");
  const row = editor.grid.getByRole("row").nth(2).getByRole("gridcell");
  await expect(row).toContainText(["P2", "Substation and cable upgrade II", "3", "yes", "24,000,000", "excluded"]);
  await editor.keys("Tab");
  await expect(editor.grid).toHaveAttribute("aria-activedescendant", await editor.cell(3, "id").getAttribute("id"));
  await editor.keys("Escape", "Tab");
  await expect(page.getByLabel("First year")).toBeFocused();
});

test("a mistake is marked in its cell with its fix, and what was typed stays", async ({ app }) => {
  const editor = await Editor.visit(app);
  await editor.enter(2, "unit_cost", "ask finance");
  await app.settled("error");
  await app.button("1 mistake to mend").click();
  await expect(editor.cell(2, "unit_cost")).toHaveText("ask finance");
  await expect(editor.cell(2, "unit_cost")).toHaveAttribute("aria-invalid", "true");
  await expect(editor.note).toContainText("Write one figure");
  await app.expectAccessible();
  await editor.enter(2, "unit_cost", "5.8M");
  await app.settled();
});

test("links are chosen by name, and go with the project that they name", async ({ app, page }) => {
  const editor = await Editor.visit(app);
  await editor.enter(7, "after", "led");
  await expect(editor.cell(7, "after")).toHaveText("LED yard lighting");
  await editor.keys("Enter");
  await app.expectAccessible();
  await page.getByRole("option", { name: "Shore power berths" }).click();
  await expect(editor.cell(7, "after")).toHaveText("LED yard lighting; Shore power berths");
  await editor.cell(0, "name").click();
  await editor.command("Delete");
  await expect(editor.cell(6, "after")).toHaveText("Shore power berths");
  await expect(editor.note).toContainText("Deleted 1 project and 1 link");
});

test("a new scenario is filled by pasting, and solved", async ({ app, page }) => {
  const editor = await Editor.visit(app);
  await editor.choose("New scenario");
  await expect(app.button("7 blanks to fill in")).toBeVisible();
  await editor.grid.focus();
  await editor.paste("Lamps\t10\tyes\t4.200\t0,85\r\nHeat pump\t\t\t90.000\t60\r\n");
  await expect(editor.column("unit_cost")).toHaveText(["4,200", "90,000"]);
  await app.button("5 blanks to fill in").click();
  await editor.paste("50k\t50k\t50k\t0\t0");
  await app.settled();
  await page.getByLabel("Years counted").fill("7");
  await editor.keys("Enter");
  await expect(page.getByLabel(/^CO₂ goal for/)).toHaveCount(7);
  await app.show("Plans");
  await expect(app.table).toContainText("Heat pump");
});

test("a block is selected, cut and pasted elsewhere", async ({ app, page }) => {
  const editor = await Editor.visit(app);
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await editor.cell(0, "unit_cost").click();
  await editor.keys("Shift+ArrowDown", "Shift+ArrowRight", "ControlOrMeta+x");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("4200\t0.85\n24000000\t400");
  await expect(editor.cell(1, "unit_co2")).toHaveAttribute("aria-invalid", "true");
  await editor.cell(7, "unit_cost").click();
  await editor.keys("ControlOrMeta+v");
  await expect(editor.cell(8, "unit_cost")).toHaveText("24,000,000");
});

test("projects are sorted, filtered, duplicated and added", async ({ app, page }) => {
  const editor = await Editor.visit(app);
  const heading = page.getByRole("columnheader", { name: "Cost per unit" });
  await heading.click();
  await heading.click();
  await expect(heading).toHaveAttribute("aria-sort", "descending");
  await expect(editor.column("id")).toHaveText(["P5", "P2", "P8", "P3", "P6", "P4", "P7", "P1"]);
  await page.getByRole("searchbox").fill("electric");
  await editor.enter(1, "units", "41");
  await expect(editor.column("units")).toHaveText(["28", "41"]);
  await editor.command("Duplicate");
  await expect(editor.cell(7, "name")).toHaveText("Electric terminal tractors (copy)");
  await editor.command("Add project");
  await page.keyboard.type("Wind\n");
  await expect(editor.cell(9, "name")).toHaveText("Wind");
});

test("alternatives are chosen by name and bind the plans", async ({ app, page }) => {
  const editor = await Editor.visit(app);
  await page.getByLabel("Alternatives 1").click();
  await page.keyboard.type("conv\n; sea\n");
  await expect(page.getByLabel("Alternatives 1")).toHaveValue("Electric gantry crane conversion; Seawater heat pump plant");
  await app.settled("infeasible");
  await editor.command("Undo");
  await app.settled();
});

test("three figures set a target, and a project's details give it a fuel and a grant", async ({ app, page }) => {
  const editor = await Editor.visit(app);
  await expect(editor.column("grant")).toHaveCount(0);
  await editor.type("Emissions a year", "90 kt");
  await editor.type("Target 1, Cut", "10");
  await editor.type("Target 1, By the year", "2035");
  await app.settled();
  await expect(page.getByLabel("Target 1, Cut")).toHaveValue("10%");
  await expect(page.locator(".callout", { has: app.button("See the plan") })).toContainText(/^Invest .* by 2035/);

  await page.getByRole("heading", { name: "Fuels and power" }).click();
  await app.button("Electricity").click();
  await page.locator(".field-co2", { has: page.getByLabel("Electricity, CO₂ per unit") }).getByRole("button").click();
  await editor.type("Electricity, CO₂ per unit, figure 2", "0.05");
  await expect(page.locator(".series-line")).toBeVisible();

  await editor.cell(0, "name").click();
  await editor.command("Details");
  await editor.type("Energy saved per unit a year, Electricity", "1.5");
  await editor.type("Grant", "30");
  await app.expectAccessible();
  await editor.keys("Escape");
  await expect(editor.cell(0, "unit_energy_saved")).toHaveText("Electricity: 1.5");
  await expect(editor.cell(0, "grant")).toHaveText("30%");
  await app.settled();
  await app.expectAccessible();
});

test("a long list draws only the rows in view", async ({ app }) => {
  const editor = await Editor.visit(app);
  await app.open("bench/cases/choice-1000.json");
  await expect(editor.grid).toHaveAttribute("aria-rowcount", "1001");
  await editor.grid.focus();
  await editor.keys("ControlOrMeta+ArrowDown");
  await expect(editor.cell(999, "name")).toBeInViewport();
  await expect(editor.cell(990, "name")).toHaveText("Project 991");
  expect(await editor.grid.getByRole("row").count()).toBeLessThan(50);
});

test("a long list is solved as edited once the typing pauses", async ({ app }) => {
  const editor = await Editor.visit(app);
  await app.open("bench/cases/choice-1000.json");
  await expect(editor.grid).toHaveAttribute("aria-rowcount", "1001");
  await editor.cell(0, "unit_cost").click();
  await editor.keys("9", "e", "1", "2", "Tab");
  await app.page.getByLabel("Empty columns").check();
  await editor.enter(0, "status", "r");
  await app.settled("infeasible");
});

test("names stay text in the grid and its choices", async ({ app, page }) => {
  const editor = await Editor.visit(app);
  await app.open("tests/cases/edge/text-stays-text.json");
  await expect(editor.cell(0, "name")).toHaveText('<img src=x onerror="window.ran=1">');
  await page.getByLabel("Empty columns").check();
  await editor.cell(1, "after").dblclick();
  await expect(page.getByRole("option").first()).toHaveText('<img src=x onerror="window.ran=1">');
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});
