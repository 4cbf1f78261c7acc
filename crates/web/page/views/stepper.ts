// Buttons and a slider that move through the numbers from 0 to a last one.

import { find } from "../dom";

export class Stepper {
  private readonly position: HTMLInputElement;
  private readonly slider: HTMLInputElement;
  private readonly label: HTMLElement;

  /** `name` is the hidden control that holds the position. */
  constructor(name: string) {
    this.position = find(name, HTMLInputElement);
    this.slider = find(`${name}-slider`, HTMLInputElement);
    this.label = find(`${name}-label`, HTMLElement);
    this.slider.oninput = (): void => {
      this.position.value = this.slider.value;
    };
    for (const [id, change] of [["back", -1] as const, ["forward", 1] as const]) {
      find(`${name}-${id}`, HTMLButtonElement).onclick = (): void => {
        this.slider.valueAsNumber += change;
        this.slider.dispatchEvent(new Event("input", { bubbles: true }));
      };
    }
  }

  show(position: number, last: number, label: string): void {
    this.slider.max = String(last);
    this.slider.valueAsNumber = position;
    this.slider.ariaValueText = this.label.textContent = label;
  }
}
