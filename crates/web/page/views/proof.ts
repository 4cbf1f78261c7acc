// A resolution proof that the formula is unsatisfiable, or valid.

import { button, listing, make } from "../dom";
import type { View } from "./view";

export const proof: View<"proof"> = {
  task: "proof",
  render(reply, save) {
    if (reply.of === "neither") {
      return [make("p", "remark", "The formula is neither unsatisfiable nor valid, so there is nothing to prove.")];
    }
    const saveProof = (): void => {
      save("proof.txt", "proof", { whole: true }, (all) => (all.of === "neither" ? "" : all.proof.text));
    };
    const title = reply.of === "input" ? "It is unsatisfiable" : "It is valid, since its negation is unsatisfiable";
    return [
      listing(title, reply.proof),
      reply.core && listing("These constraints clash, and would not without any one of them", reply.core),
      make("p", "controls", button("Save the proof", saveProof)),
    ];
  },
};
