// The search, stepped forward and back.

import { button, download, make, scroller } from "../dom";
import { Stepper } from "./stepper";
import type { View } from "./view";

/** A wide picture shrinks to this share of its size, and then scrolls. */
const SMALLEST = 0.65;

const stepper = new Stepper("step");
let current: HTMLElement | undefined;

/** An image runs no script, whatever its SVG holds. */
function picture(title: string, name: string, svg: string): HTMLElement {
  const image = make("img", "");
  image.alt = `${title}. The trace says the same in words.`;
  image.onload = (): void => {
    image.style.minWidth = `${SMALLEST * image.naturalWidth}px`;
  };
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  const keep = button("Save", () => {
    download(name, svg);
  });
  keep.ariaLabel = `Save: ${title}`;
  return make("div", "picture", make("h3", "", title, " ", keep), scroller(title, image));
}

export const search: View<"search"> = {
  task: "search",
  render(reply) {
    stepper.show(reply.step, reply.last, `Step ${reply.step} of ${reply.last}`);
    current = make("mark", "", reply.current);
    const trace = scroller("Trace", make("pre", "", reply.earlier && reply.earlier + "\n", current));
    const cut = `The search takes more steps than these ${reply.last}. The command traces them all.`;
    return [
      !reply.is_complete && make("p", "note", cut),
      make("div", "trace", trace),
      picture("The search tree", "tree.svg", reply.tree),
      reply.graph !== null && picture("The implication graph of the latest conflict", "graph.svg", reply.graph),
    ];
  },
  reveal() {
    const box = current?.closest(".scroller");
    box?.scrollTo(0, box.scrollHeight);
  },
};
