// Times the page: from a keystroke to the frame that shows its answer, on formulas of 50 variables.
// Usage: node measure.js PAGE.html

import { pathToFileURL } from "node:url";

import { launch, seeded } from "./browser.js";

const VARIABLES = 50;
const FORMULAS = 40;
const below = seeded(1);

/** @type {(index?: number) => string} */
const literal = (index = below(VARIABLES)) => `${below(2) === 0 ? "!" : ""}x${index}`;

/** @type {(from: number, to: number) => string} */
function tree(from, to) {
  if (to - from === 1) return literal(from < VARIABLES ? from : undefined);
  const middle = from + 1 + below(to - from - 1);
  return `(${tree(from, middle)} ${["&", "|", "->", "<->", "^"][below(5)]} ${tree(middle, to)})`;
}

/** @type {Record<string, () => string>} */
const kinds = {
  "random 3-SAT, 213 clauses": () =>
    Array.from({ length: 213 }, () => `${literal()} | ${literal()} | ${literal()}`).join("\n"),
  "nested operators, 200 leaves": () => tree(0, 200),
};

const browser = await launch();
const page = await browser.newPage();
const opened = performance.now();
await page.goto(pathToFileURL(process.argv[2] ?? "").href);
await page.waitForSelector("#answer .verdict");
console.log(`first answer after opening: ${(performance.now() - opened).toFixed(0)} ms`);

for (const [kind, make] of Object.entries(kinds)) {
  /** @type {number[]} */
  const times = [];
  for (let count = 0; count < FORMULAS; count++) {
    // The keystroke completes the formula, so the page has not solved it before.
    await page.fill("#formula", `${make()}\n(x0 | x1`);
    await page.waitForSelector("#answer[aria-busy=false] .error");
    await page.waitForTimeout(below(300));
    const timing = await page.evaluateHandle(() => {
      /** @type {Promise<number>} */
      const time = new Promise((resolve) => {
        /** @type {(since: number) => void} */
        const watch = (since) => {
          if (document.querySelector("#answer .verdict")) resolve(performance.now() - since);
          else requestAnimationFrame(() => watch(since));
        };
        addEventListener("keydown", (event) => watch(event.timeStamp), { once: true });
      });
      return { time };
    });
    await page.keyboard.press(")");
    times.push(await timing.evaluate(({ time }) => time));
  }
  times.sort((first, second) => first - second);
  console.log(`${kind}: median ${times[FORMULAS / 2]?.toFixed(0)} ms, slowest ${times.at(-1)?.toFixed(0)} ms`);
}
await browser.close();
