// Formulas to start from, each with the view that suits it.

import queens from "../../../fixtures/models/queens.txt";
import knights from "../../../fixtures/puzzles/knights.txt";
import party from "../../../fixtures/puzzles/party.txt";
import pigeons from "../../../fixtures/puzzles/pigeons.txt";
import car from "../../../fixtures/questions/car.txt";

export const EXAMPLES: Record<string, Record<string, string>> = {
  "A truth table": { formula: "(rain -> wet) & !wet", steps: "1" },
  "De Morgan's law": { formula: "!(p & q)", other: "!p | !q" },
  "An argument": { formula: "p -> q, q -> r |- p -> r", tab: "proof" },
  "A CNF, step by step": { formula: "!(a <-> b) | c & d", tab: "forms", form: "distribute" },
  "The smallest DNF": { formula: "a & b | !a & c | b & c | a & !b & c", tab: "forms", form: "minimal_dnf" },
  "Knights and knaves": { formula: knights },
  "A party, searched by DPLL": { formula: party, tab: "search" },
  "Pigeons, with clause learning": { formula: pigeons, tab: "search", learn: "1" },
  "Counting cars": { formula: car, tab: "count", each: "1" },
  "Eight queens": { formula: queens, tab: "count" },
  "The best rucksack": {
    formula: "3*tent + 4*stove + 2*rope <= 6\nmaximize: 5*tent + 6*stove + 2*rope",
    tab: "count",
  },
};
