// The page as people use it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { seeded } from "../browser.js";
import { address, check, choose, fixture, paste, path, press, saved, settled, tab, texts, tick, type, verdict } from "./page.js";

test("the page is under 1.5 MB compressed", () => {
  assert.ok(gzipSync(readFileSync(path)).length < 1_500_000);
});

check("an error is underlined in place, until it is mended", async (page) => {
  await type(page, 'a & b\n\t"🙂é" & -> c');
  assert.match(await page.textContent("#answer .error"), /line 2, column 9/);
  assert.deepEqual(await texts(page, "#mirror, #mirror mark"), ['\t"🙂é" & ->', "->"]);
  const [box, mark] = [await page.locator("#formula").boundingBox(), await page.locator("#mirror mark").boundingBox()];
  assert.equal(Math.floor((mark.y + mark.height / 2 - box.y - 8) / 24), 1);
  await type(page, "a & b");
  assert.deepEqual(await texts(page, "#mirror mark"), []);
  await type(page, " ");
  assert.match(await page.textContent("#answer"), /Type a formula/);
  assert.equal(await page.textContent("#table-output"), "");
});

check("the table has subformulas, a second formula, pages and files", async (page) => {
  await type(page, "!(p & q)");
  await page.getByLabel("Compare with").fill("p -> !q");
  await settled(page);
  assert.deepEqual(await texts(page, "th"), ["p", "q", "p & q", "!(p & q)", "!q", "p -> !q"]);
  assert.deepEqual(await texts(page, "tbody tr"), ["000111", "010101", "100111", "111000"]);
  assert.match(await page.textContent("#table-output"), /are equivalent/);
  assert.match((await saved(page, "Save as LaTeX"))[1], /^\\begin\{/);

  await page.getByLabel("Compare with").fill("");
  await tick(page, "A column for each subformula");
  await type(page, "a & b & c & d & e & f & g");
  await press(page, "Forward");
  assert.equal(await page.textContent("#page-label"), "Page 2 of 2");
  assert.equal((await texts(page, "tbody tr")).at(-1), "11111111");
  const [name, text] = await saved(page, "Save as CSV");
  assert.deepEqual([name, text.trim().split("\n").length], ["table.csv", 129]);
});

check("a form comes as LaTeX or DIMACS, and a long one is saved whole", async (page) => {
  await tab(page, "Forms");
  await type(page, "!(a & b)");
  await choose(page, "#form", "distribute");
  await choose(page, "#to", "dimacs");
  assert.deepEqual(await saved(page, "Save the result"), ["form.cnf", "c 1 a\nc 2 b\np cnf 2 1\n-1 -2 0\n"]);
  await choose(page, "#form", "full_dnf");
  await type(page, "atleast(1, x[1..11])");
  assert.match(await page.textContent("#forms-output"), /only the start/);
  assert.equal((await saved(page, "Save the result"))[1].split("|").length, 2047);
  await choose(page, "#form", "simplify");
  await choose(page, "#to", "latex");
  await type(page, "a & b | a & !c");
  assert.match(await page.textContent("#forms-output pre"), /^a \\land \(b \\lor \\\w+ c\)/);
});

check("the search steps forward and back", async (page) => {
  const view = async () => [await page.textContent(".trace mark"), await page.getAttribute(".picture img", "src")];
  await choose(page, "#examples", "A party, searched by DPLL");
  const last = await view();
  assert.match(last[0], /every clause is satisfied/);
  await press(page, "Back");
  assert.notDeepEqual(await view(), last);
  await press(page, "Forward");
  assert.deepEqual(await view(), last);
  await page.locator("#step-slider").press("Home");
  await settled(page);
  assert.match((await view())[0], /^clauses: \(ann \+ bob\)/);

  await choose(page, "#examples", "Pigeons, with clause learning");
  assert.match(await page.textContent(".trace"), /resolve [^]*learn [^]*jump back[^]*empty clause/);
  const widths = (images) => Promise.all(images.map((image) => image.decode().then(() => image.naturalWidth > 0)));
  assert.deepEqual(await page.locator(".picture img").evaluateAll(widths), [true, true]);
});

check("a link brings back the formula and the view", async (page) => {
  const formula = "# 100% & more\n¬(é ∨ b) <-> c";
  await type(page, formula);
  await tab(page, "Search");
  await tick(page, "Learn clauses");
  await press(page, "Back");
  const trace = await page.textContent("#search-output");
  await press(page, "Copy link");
  const link = page.url();
  await page.goto("about:blank");
  await page.goto(link);
  await settled(page);
  assert.deepEqual([await page.inputValue("#formula"), await page.textContent("#search-output")], [formula, trace]);

  await page.goto(`${address}#formula=a%26%FF&tab=none&form=none&step=x&page=-1`);
  await page.waitForSelector("#answer .error");
  await type(page, "a");
  assert.deepEqual(await texts(page, "tbody tr"), ["00", "11"]);
  await type(page, `a # ${"long ".repeat(20_000)}`);
  await press(page, "Copy link");
  assert.match(await page.textContent("#message"), /too long for a link/);
});

check("files open as people save them, and are saved", async (page) => {
  const open = async (file, sign) => {
    await page.setInputFiles("#file", file);
    await page.waitForFunction((sign) => document.querySelector("#formula").value.includes(sign), sign);
    await settled(page);
  };
  await open(fixture("pigeons.cnf.xz"), "p cnf");
  assert.equal(await verdict(page), "Unsatisfiable");
  assert.deepEqual(await saved(page, "Save"), ["pigeons.cnf", readFileSync(fixture("pigeons.cnf"), "utf8")]);
  await open({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("\ufeffé\r\n!b\r\n", "utf16le") }, "é");
  assert.deepEqual(await texts(page, "#model li"), ["é = true", "b = false"]);
  await open({ name: "b.txt", mimeType: "text/plain", buffer: Buffer.from("x y\n!x\n") }, "x y");
  assert.deepEqual(await texts(page, "#model li"), ["x = false", "y = true"]);

  for (const [buffer, cause] of [[Buffer.alloc(0), "empty"], [gzipSync("a\n".repeat(1 << 20)), "1 MiB"]]) {
    await page.setInputFiles("#file", { name: "bad", mimeType: "text/plain", buffer });
    await page.locator("#message .error", { hasText: cause }).waitFor();
    assert.equal(await page.inputValue("#formula"), "x y\n!x\n");
  }
});

check("markup in a formula stays text", async (page) => {
  const names = ["<b id=mine>x</b>", "</pre></text><script>alert(1)</script>"];
  const [first, second] = names.map((name) => `"${name}"`);
  for (const formula of [`${first} | ${second}`, `(${first} <-> ${second}) & (${first} ^ ${second})`, `${first} ${second}`]) {
    await type(page, formula);
    for (const name of ["Table", "Forms", "Count", "Search", "Proof"]) {
      await tab(page, name);
      assert.equal(await page.locator("#mine, main script").count(), 0);
    }
  }
  await type(page, `${first} & ${second}`);
  assert.deepEqual(await texts(page, "#model li"), [`${first} = true`, `${second} = true`]);
  await tab(page, "Search");
  const svg = decodeURIComponent(await page.getAttribute(".picture img", "src"));
  assert.match(svg, /&lt;b id=mine&gt;/);
  assert.doesNotMatch(svg, /<script|<b /);
});

check("hard work can be stopped, or replaced by typing", async (page) => {
  const below = seeded(3);
  const literal = () => `${below(2) ? "!" : ""}x${below(600)}`;
  const hard = Array.from({ length: 2900 }, () => [literal(), literal(), literal()].join(" | ")).join("\n");
  await tab(page, "Count");
  await paste(page, hard);
  await page.locator("#status").getByRole("button", { name: "Stop" }).click();
  await page.locator("#answer").getByRole("button", { name: "Stop" }).click();
  assert.deepEqual(await texts(page, "#answer, #count-output"), ["Stopped.", "Stopped."]);

  await paste(page, hard + "\nx0");
  await page.waitForSelector("#status .working");
  await type(page, "a | b");
  assert.deepEqual([await verdict(page), await page.textContent(".count")], ["Satisfiable", "3"]);
  await type(page, `${"(".repeat(20_000)}a${" & b)".repeat(20_000)}`);
  assert.equal(await page.textContent(".count"), "1");
});

check("it works by keyboard alone", async (page) => {
  const reach = async (id) => {
    for (let presses = 0; (await page.evaluate(() => document.activeElement.id)) !== id; presses++) {
      assert.ok(presses < 30, `Tab does not reach #${id}`);
      await page.keyboard.press("Tab");
    }
  };
  await reach("formula");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("a | b");
  await reach("tab-table");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowLeft");
  await settled(page);
  await reach("step-back");
  await page.keyboard.press("Enter");
  await settled(page);
  assert.match(await page.textContent(".trace mark"), /^pure literal a/);
});

check(
  "it fits a phone, where buttons type the symbols",
  async (page) => {
    await type(page, "a");
    await page.getByRole("button", { name: "implies" }).tap();
    await page.keyboard.type("a");
    await settled(page);
    assert.deepEqual([await page.inputValue("#formula"), await verdict(page)], ["a → a", "Valid"]);
    await choose(page, "#examples", "Pigeons, with clause learning");
    for (const name of ["Table", "Forms", "Count", "Search", "Proof"]) {
      await tab(page, name);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320, name);
    }
  },
  { viewport: { width: 320, height: 640 }, isMobile: true, hasTouch: true },
);
