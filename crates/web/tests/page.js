// Opens the built page, which TERTIUM_PAGE names, from its file as a user would.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";

import { launch } from "../browser.js";

export const path = process.env.TERTIUM_PAGE;
export const address = pathToFileURL(path).href;
export const fixture = (name) => `${import.meta.dirname}/../../../fixtures/${name}`;

let browser;
before(async () => (browser = await launch()));
after(() => browser.close());

/** Every test also fails on a script error, a dialog, a breach of the page's policy, or a request. */
export function check(name, body, options = {}) {
  test(name, async () => {
    const page = await browser.newPage(options);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(address) && !/^(blob|data):/.test(url)) faults.push(`request: ${url}`);
    });
    try {
      await page.goto(address);
      await settled(page);
      await body(page);
      assert.deepEqual(faults, []);
    } finally {
      await page.close();
    }
  });
}

export async function settled(page) {
  await page.waitForSelector("#answer[aria-busy=false]");
  await page.waitForSelector("[role=tabpanel]:not([hidden]) > [aria-busy=false]", { state: "attached" });
}

/** Playwright's own `fill` enters text a line at a time. */
export function paste(page, formula) {
  return page.locator("#formula").evaluate((editor, text) => {
    editor.focus();
    editor.value = text;
    editor.dispatchEvent(new Event("input", { bubbles: true }));
  }, formula);
}

export async function type(page, formula) {
  await paste(page, formula);
  await settled(page);
}

export async function tab(page, name) {
  await page.getByRole("tab", { name }).click();
  await settled(page);
}

export async function press(page, name) {
  await page.getByRole("button", { name, exact: true }).click();
  await settled(page);
}

export async function choose(page, selector, value) {
  await page.selectOption(selector, value);
  await settled(page);
}

export async function tick(page, label) {
  await page.getByLabel(label).click();
  await settled(page);
}

/** The name and the text of the file that a button saves. */
export async function saved(page, name) {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name, exact: true }).click();
  return [(await download).suggestedFilename(), readFileSync(await (await download).path(), "utf8")];
}

export const verdict = (page) => page.textContent("#answer .verdict");
export const texts = (page, selector) => page.locator(selector).allTextContents();
