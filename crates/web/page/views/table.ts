// The truth table, a page at a time.

import { button, find, make, scroller } from "../dom";
import { Stepper } from "./stepper";
import type { View } from "./view";

const FILES = [
  ["CSV", "csv", "table.csv"],
  ["Markdown", "markdown", "table.md"],
  ["LaTeX", "latex", "table.tex"],
] as const;

const pager = new Stepper("page");

export const table: View<"table"> = {
  task: "table",
  render({ variables, headings, rows, page, pages, equivalent }, save) {
    pager.show(page, pages - 1, `Page ${page + 1} of ${pages}`);
    find("pager", HTMLElement).hidden = pages === 1;
    const kind = (column: number): string => (column < variables.length ? "" : "formula");
    const head = [...variables, ...headings].map((text, column) => make("th", kind(column), text));
    const cells = (row: string): HTMLElement[] =>
      row.split("").map((digit, column) => make("td", `${kind(column)} is-${digit}`, digit));
    const body = make("tbody", "", ...rows.map((row) => make("tr", "", ...cells(row))));
    const saves = FILES.map(([label, to, name]) =>
      button(`Save as ${label}`, () => {
        save(name, "whole_table", { to }, (whole) => whole.text);
      }),
    );
    const comparison = equivalent ? "The two formulas are equivalent." : "The two formulas are not equivalent.";
    return [
      equivalent !== null && make("p", equivalent ? "yes" : "no", comparison),
      scroller("Truth table", make("table", "", make("thead", "", make("tr", "", ...head)), body)),
      make("p", "controls", ...saves),
    ];
  },
};
