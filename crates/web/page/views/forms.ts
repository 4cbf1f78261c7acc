// The normal forms, with their steps.

import { button, find, listing, make } from "../dom";
import type { View } from "./view";

/** Milliseconds, after which the best form so far is shown. */
const MINIMAL_TIMEOUT = 5000;
const CNF_FORMS = ["distribute", "tseitin", "full_cnf", "minimal_cnf"];
const FILES: Record<string, string> = { latex: "form.tex", dimacs: "form.cnf" };

const form = find("form", HTMLSelectElement);
const notation = find("to", HTMLSelectElement);
const dimacs = find("to-dimacs", HTMLOptionElement);

export const forms: View<"form"> = {
  task: "form",
  prepare(settings) {
    dimacs.disabled = !CNF_FORMS.includes(form.value);
    if (dimacs.disabled && dimacs.selected) notation.value = "formula";
    find("form-meaning", HTMLElement).textContent = form.selectedOptions[0]?.dataset.meaning ?? "";
    const timeout = form.value.startsWith("minimal") && MINIMAL_TIMEOUT;
    return { ...settings, to: notation.value, steps: settings.form_steps === true, timeout };
  },
  render({ result, steps, is_proved }, save) {
    const unproved = "This is the best form so far: the limit came before it was proved minimal.";
    const saveForm = (): void => {
      save(FILES[notation.value] ?? "form.txt", "form", { whole: true, steps: false }, (all) => all.result.text);
    };
    return [
      listing("Result", result),
      is_proved === false && make("p", "note", unproved),
      steps && listing("Steps", steps),
      make("p", "controls", button("Save the result", saveForm)),
    ];
  },
};
