// The page's state, which is the values of its named controls, and the link that holds it.

import type { Settings } from "./protocol";

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** Browsers take more, but mail and chat programs cut links far sooner. */
const LONGEST_LINK = 60_000;

function isCheckbox(control: Control): control is HTMLInputElement {
  return control.type === "checkbox";
}

function textOf(control: Control): string {
  return isCheckbox(control) ? String(Number(control.checked)) : control.value;
}

const controls = [...document.querySelectorAll<Control>("input[name], select[name], textarea[name]")];
const defaults = new Map(controls.map((control) => [control.name, textOf(control)]));

/** The values of the controls in `part`, for a request. */
export function settingsOf(part: HTMLElement): Settings {
  const valueOf = (control: Control): Settings[string] =>
    isCheckbox(control) ? control.checked : "number" in control.dataset ? Number(control.value) : control.value;
  const own = controls.filter((control) => part.contains(control));
  return Object.fromEntries(own.map((control) => [control.name, valueOf(control)]));
}

/** Sets every control, to its default if `state` does not name it or names no choice of it. */
export function restore(state: URLSearchParams): void {
  for (const control of controls) {
    const usual = defaults.get(control.name) ?? "";
    const text = state.get(control.name) ?? usual;
    if (isCheckbox(control)) control.checked = text === "1";
    else control.value = text;
    if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.value = usual;
  }
}

/** Puts the state in the address, and says whether it fits there. Browsers send no server what follows `#`. */
export function updateLink(): boolean {
  const changed = controls.filter((control) => textOf(control) !== defaults.get(control.name));
  const state = new URLSearchParams(changed.map((control) => [control.name, textOf(control)])).toString();
  const fits = state.length <= LONGEST_LINK;
  history.replaceState(null, "", fits && state !== "" ? `#${state}` : "#formula=");
  return fits;
}
