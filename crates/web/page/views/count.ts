// The number of models, and the first of them.

import { listing, make } from "../dom";
import type { View } from "./view";

export const count: View<"count"> = {
  task: "count",
  render({ count: total, weighted, variables, each, models, only_true, has_more }) {
    const number = make("strong", "count", total.text.trim() + (total.cut ? "…" : ""));
    const title = (has_more ? "The first models" : "The models") + (only_true ? ", by their true variables" : "");
    return [
      weighted
        ? make("p", "", "The weights of its models add up to ", number, ".")
        : make("p", "", "It is true under ", number, " of the 2", make("sup", "", String(variables)), " assignments."),
      each && listing("The models in which each variable is true", each),
      models.text !== "" && listing(title, models),
    ];
  },
};
