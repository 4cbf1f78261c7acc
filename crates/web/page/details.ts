// The tabs beside the answer. Only the open one is worked out.

import { type Content, download, failure, fill, find, make, working } from "./dom";
import { editor } from "./editor";
import { Lane } from "./lane";
import type { Reply, Settings, Task } from "./protocol";
import { settingsOf } from "./state";
import { count } from "./views/count";
import { forms } from "./views/forms";
import { proof } from "./views/proof";
import { search } from "./views/search";
import { table } from "./views/table";
import type { Save, View } from "./views/view";

/** Milliseconds of work before the page offers to stop it. */
const LONG = 250;
const VIEWS: [name: string, view: View<Task>][] = Object.entries({ table, forms, count, search, proof });

const choice = find("tab", HTMLInputElement);
const tabs = VIEWS.map(([name]) => find(`tab-${name}`, HTMLButtonElement));

tabs.forEach((tab, index) => {
  tab.onclick = (): void => {
    choice.value = tab.value;
    choice.dispatchEvent(new Event("input", { bubbles: true }));
  };
  tab.onkeydown = (event): void => {
    const moves: Record<string, number> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
    const move = moves[event.key];
    if (move === undefined) return;
    event.preventDefault();
    const next = tabs.at(move % tabs.length);
    next?.focus();
    next?.click();
  };
});

export class Details {
  private readonly status = find("status", HTMLElement);
  private readonly lane: Lane;
  private timer: number | undefined;

  constructor(library: WebAssembly.Module) {
    this.lane = new Lane(library);
  }

  /** Works out the open tab again, after `delay` milliseconds. */
  update(reading: Settings, delay: number): void {
    window.clearTimeout(this.timer);
    this.lane.cancel();
    if (!VIEWS.some(([name]) => name === choice.value)) choice.value = "table";
    for (const [name, view] of VIEWS) {
      const [tab, panel] = [find(`tab-${name}`, HTMLElement), find(name, HTMLElement)];
      panel.hidden = name !== choice.value;
      tab.ariaSelected = String(!panel.hidden);
      tab.tabIndex = panel.hidden ? -1 : 0;
      if (panel.hidden) continue;
      const output = find(`${name}-output`, HTMLElement);
      const own = settingsOf(panel);
      const settings = { ...reading, ...(view.prepare?.(own) ?? own) };
      output.ariaBusy = "true";
      this.timer = window.setTimeout(() => void this.show(view, settings, output), delay);
    }
  }

  private async show(view: View<Task>, settings: Settings, output: HTMLElement): Promise<void> {
    const save: Save = (name, task, further, pick) => {
      void this.ask(task, { ...settings, ...further }).then((reply) => {
        if (reply === null) return;
        if ("error" in reply) fill(this.status, failure(reply.error));
        else download(name, pick(reply.value));
      });
    };
    let content: Content[] = [];
    if (editor.value.trim() === "") {
      fill(this.status);
    } else {
      const reply = await this.ask(view.task, settings);
      if (reply === null) return;
      if ("value" in reply) content = view.render(reply.value, save);
      else if (reply.error.place) content = [make("p", "remark", "The formula has an error.")];
      else content = [failure(reply.error)];
    }
    fill(output, ...content);
    view.reveal?.();
    output.ariaBusy = "false";
  }

  private async ask<T extends Task>(task: T, settings: Settings): Promise<Reply<T> | null> {
    const stop = (): void => {
      this.lane.stop();
      tabs.find((tab) => tab.tabIndex === 0)?.focus();
    };
    const timer = window.setTimeout(() => {
      fill(this.status, working(stop));
    }, LONG);
    const reply = await this.lane.ask(task, settings, editor.value);
    window.clearTimeout(timer);
    fill(this.status);
    return reply;
  }
}
