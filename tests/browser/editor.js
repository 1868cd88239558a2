// The Projects view and the menu of scenarios, as their users meet them.

export class Editor {
  constructor(app) {
    this.app = app;
    this.page = app.page;
    this.grid = app.page.getByRole("grid");
    this.note = app.page.locator("#cell-note");
    this.menu = app.page.locator("details.scenarios");
  }

  static async visit(app) {
    await app.visit();
    await app.show("Projects");
    return new Editor(app);
  }

  /** The cells on show of the column for a field of the scenario file. */
  column(field) {
    return this.grid.locator(`[role=gridcell].column-${field}`);
  }

  cell(row, field) {
    return this.grid.locator(`[aria-rowindex="${row + 2}"] > .column-${field}`);
  }

  command(name) {
    return this.page.locator(".commands").getByRole("button", { name }).click();
  }

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Replaces a cell's text. */
  async enter(row, field, text) {
    await this.cell(row, field).click();
    if (await this.grid.getByRole("combobox").count()) await this.keys("Escape");
    await this.page.keyboard.type(`${text}\n`);
  }

  /** Enters text in the box of a form that has this name. */
  async type(name, text) {
    await this.page.getByRole("textbox", { name, exact: true }).fill(text);
    await this.keys("Enter");
  }

  async paste(text) {
    await this.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.keys("ControlOrMeta+v");
  }

  async openMenu() {
    if ((await this.menu.getAttribute("open")) === null) await this.menu.locator("summary").click();
    return this.menu;
  }

  async choose(name) {
    await (await this.openMenu()).getByRole("button", { name }).first().click();
  }

  /** The names in the list of saved scenarios. */
  async savedNames() {
    return (await this.openMenu()).locator(".saved span");
  }
}
