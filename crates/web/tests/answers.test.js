// The page's answers against truth tables made here. WebAssembly has 32-bit words, which no other test runs on.

import assert from "node:assert/strict";

import { seeded } from "../browser.js";
import { check, choose, settled, tab, texts, type, verdict } from "./page.js";

const NAMES = ["a", "b", "c", "d", "e"];
const OPERATORS = { "&": "&&", "|": "||", "^": "!=", "<->": "==", "->": "<=" };
const ROWS = Array.from({ length: 32 }, (_, row) => NAMES.map((_, bit) => Boolean((row >> bit) & 1)));

function random(below, depth) {
  if (depth === 0) return (below(2) ? "!" : "") + NAMES[below(NAMES.length)];
  return `(${random(below, depth - 1)} ${Object.keys(OPERATORS)[below(5)]} ${random(below, below(depth))})`;
}

/** For a formula with every bracket, or with only !, & and |. */
const compile = (text) => new Function(...NAMES, `return ${text.replace(/<->|->|[&|^]/g, (sign) => OPERATORS[sign])}`);
const truths = (text) => ROWS.map((row) => compile(text)(...row));

async function values(page, id) {
  const pairs = (await texts(page, `#${id} li`)).map((text) => text.split(" = "));
  return NAMES.map((name) => Object.fromEntries(pairs)[name] === "true");
}

check("verdicts, models and counts are those of a truth table", async (page) => {
  const below = seeded(1);
  const seen = new Set();
  await tab(page, "Count");
  for (let round = 0; round < 24; round++) {
    const part = random(below, 4);
    const formula = [part, part, `(${part} ^ !!${part})`, `(${part} -> (a | ${part}))`][round % 4];
    await type(page, formula);
    const count = truths(formula).filter(Boolean).length;
    const expected = { 0: "Unsatisfiable", 32: "Valid" }[count] ?? "Satisfiable";
    assert.equal(await verdict(page), expected, formula);
    seen.add(expected);
    const unused = NAMES.filter((name) => !formula.includes(name)).length;
    assert.equal(await page.textContent(".count"), String(count >> unused), formula);
    if (expected === "Satisfiable") {
      assert.equal(compile(formula)(...(await values(page, "model"))), true, formula);
      assert.equal(compile(formula)(...(await values(page, "counterexample"))), false, formula);
    }
  }
  assert.equal(seen.size, 3);
});

check("each normal form has the formula's truth table", async (page) => {
  const below = seeded(2);
  await tab(page, "Forms");
  for (let round = 0; round < 4; round++) {
    const formula = random(below, 4);
    await type(page, formula);
    for (const form of ["nnf", "dnf", "full_dnf", "minimal_dnf", "distribute", "full_cnf", "minimal_cnf"]) {
      await choose(page, "#form", form);
      const [result, steps] = await texts(page, "#forms-output pre");
      assert.deepEqual(truths(result), truths(formula), `${form} of ${formula}`);
      assert.match(steps, /^formula\n/);
    }
  }
});

check("large counts, optima and refutations are right", async (page) => {
  await tab(page, "Count");
  await type(page, "atleast(1, x[1..100])");
  assert.equal(await page.textContent(".count"), String(2n ** 100n - 1n));
  await choose(page, "#examples", "Eight queens");
  assert.equal(await page.textContent(".count"), "92");
  await type(page, "a | b\nminimize: 5000000000*a + 7000000000*b");
  assert.equal(await verdict(page), "Optimal: 5000000000");
  await tab(page, "Table");
  await type(page, "for p in 1..13: atleast(1, x[p,1..12])\nfor h in 1..12: atmost(1, x[1..13,h])");
  assert.equal(await verdict(page), "Unsatisfiable");
});

check("an argument gets its verdict, and a counterexample or a proof", async (page) => {
  await tab(page, "Proof");
  await type(page, "p -> q, q |- p");
  assert.equal(await verdict(page), "Invalid");
  assert.deepEqual(await texts(page, "#counterexample li"), ["p = false", "q = true"]);
  assert.match(await page.textContent("#proof-output"), /nothing to prove/);
  await type(page, "p -> q, p |- q");
  assert.equal(await verdict(page), "Valid");
  assert.match(await page.textContent("#proof-output"), /its negation is unsatisfiable[^]*5\. false +resolve/);
});

check("every example works in every tab", async (page) => {
  const examples = (await texts(page, "#examples option")).slice(1);
  assert.ok(examples.length > 5);
  for (const example of examples) {
    await choose(page, "#examples", example);
    assert.equal(await page.locator(".verdict").count(), 1, example);
    assert.deepEqual(await texts(page, ".error:visible"), [], example);
    for (const name of ["Count", "Search", "Proof"]) {
      await page.getByRole("tab", { name }).click();
      await settled(page);
      assert.deepEqual(await texts(page, ".error:visible"), [], `${name} of ${example}`);
    }
  }
});
