// What each tab gives the page.

import type { Content } from "../dom";
import type { Replies, Settings, Task } from "../protocol";

/** Asks again with further settings, and saves the text that `pick` takes from the reply as a file. */
export type Save = <T extends Task>(
  name: string,
  task: T,
  settings: Settings,
  pick: (reply: Replies[T]) => string,
) => void;

export interface View<T extends Task> {
  task: T;
  /** Completes the settings of its controls before each request. */
  prepare?(settings: Settings): Settings;
  render(reply: Replies[T], save: Save): Content[];
  /** Is called once what it rendered is on the page. */
  reveal?(): void;
}
