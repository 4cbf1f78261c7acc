// The answer that follows each keystroke.

import { type Content, failure, fill, find, make, working } from "./dom";
import { editor, underline } from "./editor";
import { Lane } from "./lane";
import type { Model, Replies, Reply, Settings } from "./protocol";

/** Milliseconds for the first try. It ends by itself, so that typing never has to wait for a new worker. */
const QUICK = 60;
/** Milliseconds without a keystroke before the second try, which has no limit. */
const PAUSE = 300;

const VERDICTS: Record<Replies["solve"]["result"], [verdict: string, meaning: string, tone: string]> = {
  sat: ["Satisfiable", "It is true for some values of its variables, and false for others.", "yes"],
  valid: ["Valid", "It is true whatever values its variables have: a tautology.", "yes"],
  unsat: ["Unsatisfiable", "It is false whatever values its variables have: a contradiction.", "no"],
  optimal: ["Optimal", "No other values that make it true do better on the objective.", "yes"],
  follows: ["Valid", "The conclusion is true whenever the premises are.", "yes"],
  does_not_follow: ["Invalid", "The premises can be true while the conclusion is false.", "no"],
};

function values(id: string, title: string, model: Model | null): Content {
  if (model === null || (model.values.length === 0 && !model.only_true)) return null;
  const items = model.values.map(([name, value]) => make("li", String(value), `${name} = ${String(value)}`));
  const rest = model.more > 0 ? `and ${model.more} more are true` : "every other variable is false";
  const list = make("ul", "values", ...items, model.only_true && make("li", "remark", rest));
  list.id = id;
  return make("div", "", make("h3", "", title), list);
}

function describe({ result, objective, model, counterexample, notes }: Replies["solve"]): Content[] {
  const [verdict, meaning, tone] = VERDICTS[result];
  return [
    make("p", `verdict ${tone}`, objective === null ? verdict : `${verdict}: ${objective}`),
    make("p", "", meaning),
    result !== "valid" && values("model", "True when", model),
    values("counterexample", result === "sat" ? "False when" : "Counterexample", counterexample),
    ...notes.map((note) => make("p", "note", note)),
  ];
}

export class Answer {
  private readonly box = find("answer", HTMLElement);
  private readonly quick: Lane;
  private readonly slow: Lane;
  private timer: number | undefined;

  constructor(library: WebAssembly.Module) {
    this.quick = new Lane(library);
    this.slow = new Lane(library);
  }

  async update(reading: Settings): Promise<void> {
    window.clearTimeout(this.timer);
    this.slow.cancel();
    this.box.ariaBusy = "true";
    if (editor.value.trim() === "") {
      this.quick.cancel();
      this.finish(null, make("p", "remark", "Type a formula, or choose an example."));
      return;
    }
    const reply = await this.quick.ask("solve", { ...reading, timeout: QUICK }, editor.value);
    if (reply === null || !("error" in reply && reply.error.stopped)) {
      this.show(reply);
      return;
    }
    underline(null);
    const stop = (): void => {
      window.clearTimeout(this.timer);
      this.slow.cancel();
      this.show({ error: { message: "Stopped.", stopped: true } });
      editor.focus({ preventScroll: true });
    };
    fill(this.box, working(stop));
    this.timer = window.setTimeout(() => {
      void this.slow.ask("solve", reading, editor.value).then((late) => {
        this.show(late);
      });
    }, PAUSE);
  }

  private show(reply: Reply<"solve"> | null): void {
    if (reply === null) return;
    if ("error" in reply) this.finish(reply.error.place, failure(reply.error));
    else this.finish(null, ...describe(reply.value));
  }

  private finish(place: Parameters<typeof underline>[0], ...content: Content[]): void {
    underline(place);
    fill(this.box, ...content);
    this.box.ariaBusy = "false";
  }
}
