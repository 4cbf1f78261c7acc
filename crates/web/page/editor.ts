// The text box, with its error underlined.

import { fill, find, make } from "./dom";
import type { Failure } from "./protocol";

export const editor = find("formula", HTMLTextAreaElement);
// A text box cannot style a part of its text, so an invisible copy behind it carries the underline.
const mirror = find("mirror", HTMLElement);

function align(): void {
  mirror.style.transform = `translate(${-editor.scrollLeft}px, ${-editor.scrollTop}px)`;
}

/** The text box does not wrap, so the copy needs only the error's line. */
export function underline(place: Failure["place"]): void {
  editor.ariaInvalid = String(Boolean(place));
  if (!place) {
    fill(mirror);
    return;
  }
  const [start, end] = place;
  const lines = editor.value.slice(0, start).split("\n");
  mirror.style.top = `${(lines.length - 1) * parseFloat(getComputedStyle(editor).lineHeight)}px`;
  fill(mirror, lines.at(-1) ?? "", make("mark", "", editor.value.slice(start, end) || " "));
  align();
}

editor.addEventListener("scroll", align);

for (const key of find("symbols", HTMLElement).querySelectorAll("button")) {
  // The focus stays in the text, so that a phone keeps its keyboard open.
  key.onmousedown = (event): void => {
    event.preventDefault();
  };
  key.onclick = (): void => {
    editor.setRangeText(key.value, editor.selectionStart, editor.selectionEnd, "end");
    editor.focus();
    editor.dispatchEvent(new Event("input", { bubbles: true }));
  };
}
