// Nothing is lost: the list of scenarios, reloads, other tabs, and storage that fails.

import { App, expect, test } from "./app.js";
import { Editor } from "./editor.js";

const PORT = "Coastal port: eight projects, five years";

test("unfinished work survives a reload, even in the middle of a word", async ({ app, page }) => {
  const editor = await Editor.visit(app);
  await editor.enter(0, "unit_cost", "tbc");
  await page.keyboard.type("half");
  await page.reload();
  await app.settled("error");
  await app.show("Projects");
  await expect(editor.column("unit_cost")).toContainText(["tbc", "half"]);
});

test("an edit of a long list is saved though the page closes at once", async ({ app, page }) => {
  const editor = await Editor.visit(app);
  await app.open("bench/cases/choice-1000.json");
  await expect(editor.grid).toHaveAttribute("aria-rowcount", "1001");
  await editor.enter(0, "unit_cost", "tbc");
  await page.reload();
  await expect(app.status).toContainText("tbc");
});

test("opening an example or a file never overwrites work", async ({ app }) => {
  const editor = await Editor.visit(app);
  await editor.enter(0, "name", "Mine");
  await editor.choose(/^University campus/);
  await app.open("examples/port-8.json");
  await expect(editor.cell(0, "name")).toHaveText("LED yard lighting");
  await app.open("examples/port-8.json");
  const saved = await editor.savedNames();
  await expect(saved).toHaveText([`${PORT} (2)`, PORT]);
  await app.expectAccessible();
  await saved.last().click();
  await expect(editor.cell(0, "name")).toHaveText("Mine");
});

test("a scenario is copied, renamed, deleted and brought back", async ({ app, page }) => {
  const editor = await Editor.visit(app);
  await editor.choose("Make a copy");
  await (await editor.openMenu()).getByLabel("Name of this scenario").fill("Plan B");
  await editor.keys("Enter");
  await expect(page).toHaveTitle("Plan B · Greenberth");
  await editor.choose("Delete Plan B");
  await expect(page).toHaveTitle(/^Northern harbour/);
  await page.locator("#notices").getByRole("button", { name: "Undo" }).click();
  await page.reload();
  await expect(page).toHaveTitle("Plan B · Greenberth");
});

for (const [agrees, note] of [[true, "has agreed to keep"], [false, "Safari does after seven days"]]) {
  test(`the first save asks the browser to keep it, and the list says "${note}"`, async ({ app, page }) => {
    await page.addInitScript((agrees) => {
      navigator.storage.persist = async () => (window.asked = (window.asked ?? 0) + 1) && agrees;
      navigator.storage.persisted = async () => window.asked > 0 && agrees;
    }, agrees);
    const editor = await Editor.visit(app);
    expect(await page.evaluate(() => window.asked)).toBeUndefined();
    await editor.enter(0, "name", "Mine");
    await editor.enter(1, "name", "Mine too");
    await expect(await editor.openMenu()).toContainText(note);
    expect(await page.evaluate(() => window.asked)).toBe(1);
  });
}

test("a key that Safari's input method has taken does not shut the menu", async ({ app }) => {
  const editor = await Editor.visit(app);
  const name = (await editor.openMenu()).getByLabel("Name of this scenario");
  await name.dispatchEvent("keydown", { key: "Escape", keyCode: 229, isComposing: false });
  await expect(name).toBeVisible();
  await name.press("Escape");
  await expect(name).toBeHidden();
});

test("two tabs build on each other's edits", async ({ app, context }) => {
  const first = await Editor.visit(app);
  await first.enter(0, "name", "From the first");
  const second = await Editor.visit(new App(await context.newPage(), app.url));
  await second.enter(1, "name", "From the second");
  await expect(first.cell(1, "name")).toHaveText("From the second");
  await first.enter(2, "name", "Again");
  await expect(second.column("name")).toContainText(["From the first", "From the second", "Again"]);
});

test("a save that changed unnoticed is kept beside the new edit", async ({ app, page }) => {
  const editor = await Editor.visit(app);
  await editor.enter(0, "name", "Mine");
  // A tab hears nothing of its own writes, so this is an edit whose news has not yet come.
  await page.evaluate((name) => {
    const key = localStorage.getItem("greenberth.open");
    localStorage.setItem(key, localStorage.getItem(key).replace(name, "Theirs"));
  }, PORT);
  await editor.enter(1, "name", "Mine too");
  await expect(page.locator("#notices")).toContainText("Both versions are in the list");
  await expect(await editor.savedNames()).toHaveText([PORT, "Theirs"]);
});

test("full storage is told of, and unfinished work can be downloaded and opened", async ({ app, page }) => {
  const editor = await Editor.visit(app);
  await page.evaluate(() => {
    for (let size = 1 << 23; size >= 1; size >>= 1) {
      try {
        localStorage.setItem(`filler-${size}`, "x".repeat(size));
      } catch {
        // A smaller piece may still fit.
      }
    }
  });
  await editor.enter(0, "unit_cost", "tbc");
  await expect(page.locator("#notices")).toContainText("storage is full");
  const file = await app.saved(() => page.locator("#notices").getByRole("button", { name: "Download" }).click());
  await editor.choose(/^University campus/);
  await expect(await editor.openMenu()).toContainText("8 projects, not saved");

  await page.evaluate(() => localStorage.clear());
  page.once("dialog", (dialog) => dialog.accept());
  await page.reload();
  await app.open(file);
  await app.show("Projects");
  await expect(editor.cell(0, "unit_cost")).toHaveText("tbc");
});

test("with storage blocked the page works, says so and offers the scenario", async ({ app, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
    Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
  });
  const editor = await Editor.visit(app);
  await editor.enter(0, "name", "Mine");
  await expect(page.locator("#notices")).toContainText("blocks storage");
  const file = await app.saved(() => page.locator("#notices").getByRole("button", { name: "Download" }).click());
  expect(JSON.parse(file.buffer).projects[0].name).toBe("Mine");
  await app.settled();
});

test("a save that cannot be read is kept, and can be downloaded", async ({ app, page }) => {
  const damaged = '{"save": 1, "scenario": {"na';
  await app.visit();
  await page.evaluate((text) => {
    localStorage.setItem("greenberth.scenario.1", text);
    localStorage.setItem("greenberth.open", "greenberth.scenario.1");
  }, damaged);
  const editor = await Editor.visit(app);
  await expect(page.locator("#notices")).toContainText("it is damaged");
  await editor.enter(0, "name", "Mine");
  await expect(await editor.savedNames()).toHaveText([/^Northern harbour/, "Unreadable save"]);
  const file = await app.saved(() => editor.choose("Download Unreadable save"));
  expect(file.buffer.toString()).toBe(damaged);
});
