// Building the page's elements. A string always becomes text, and never markup.

import type { Clipped, Failure } from "./protocol";

export type Content = Node | string | null | false;

/** The element with this id, which index.html must have. */
export function find<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

export function fill(parent: HTMLElement, ...content: Content[]): void {
  parent.replaceChildren(...content.filter((part) => part !== null && part !== false));
}

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...content: Content[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  fill(made, ...content);
  return made;
}

export function button(label: string, press: () => void): HTMLButtonElement {
  const made = make("button", "", label);
  made.onclick = press;
  return made;
}

/** A box that the keyboard can scroll. */
export function scroller(label: string, ...content: Content[]): HTMLElement {
  const box = make("div", "scroller", ...content);
  box.tabIndex = 0;
  box.role = "group";
  box.ariaLabel = label;
  return box;
}

export function listing(title: string, { text, cut }: Clipped): HTMLElement {
  const remark = cut && make("p", "remark", "This is only the start: the whole is too long to show.");
  return make("div", "listing", make("h3", "", title), scroller(title, make("pre", "", text)), remark);
}

export function failure({ message, help, stopped }: Failure): HTMLElement {
  return make("div", stopped ? "remark" : "error", make("p", "", message), help ? make("p", "help", help) : null);
}

/** The sign of long work, with the button that ends it. */
export function working(stop: () => void): HTMLElement {
  return make("p", "working", "Working… ", button("Stop", stop));
}

export function download(name: string, text: string): void {
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([text], { type: "text/plain;charset=utf-8" }));
  link.download = name;
  link.click();
  window.setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, 60_000);
}
