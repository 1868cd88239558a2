// Playwright drives only its own build of Firefox, so Puppeteer drives the one that is installed.

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

import puppeteer from "puppeteer-core";

import { commandLine, expect, test } from "./app.js";

// Firefox's own services have no part in the test.
const quiet = { "network.proxy.type": 0, "network.dns.disabled": true, "network.captive-portal-service.enabled": false };

test("the main flow gives the same plans in Firefox, from the site and from the one file", async ({ site }) => {
  test.setTimeout(120_000);
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX, extraPrefsFirefox: quiet });
  try {
    for (const url of [site.url, pathToFileURL(resolve("dist/greenberth.html")).href]) {
      const page = await browser.newPage();
      const until = (read) => expect.poll(() => page.evaluate(read).catch(() => undefined));
      const solved = () => until(() => document.querySelector("#status").dataset.state).toBe("solved");
      // Reads the file as it is handed to the browser to save.
      const result = () =>
        page.evaluate(() => new Promise((done) => {
          URL.createObjectURL = new Proxy(URL.createObjectURL, {
            apply: (create, _, [blob]) => (blob.type.includes("json") && done(blob.text()), create(blob)),
          });
          HTMLAnchorElement.prototype.click = () => {};
          document.querySelector("#download-result").click();
        }));

      await page.goto(`${url}?example=port-8`);
      await solved();
      expect(await result()).toBe(commandLine("solve", "--json", "examples/port-8.json").toString());

      await (await page.$("input#open")).uploadFile(resolve("bench/cases/full-12.json"));
      await until(() => document.title).toContain("12 projects");
      await solved();
      expect(await result()).toBe(commandLine("solve", "--json", "bench/cases/full-12.json").toString());

      await page.focus("#budget-scale");
      await page.keyboard.press("ArrowLeft");
      await until(() => document.querySelector("#ratio-table").dataset.budgetScale).toBe("99");

      await page.click(".actions > button.primary");
      await until(() => document.querySelector("#share-link").value).toContain("#1.");
      await page.close();
    }
  } finally {
    await browser.close();
  }
});
