// Joins the page's parts: any change to a control leads to a new answer, view and link.

import { Answer } from "./answer";
import { Details } from "./details";
import { download, failure, fill, find, make } from "./dom";
import { editor } from "./editor";
import { EXAMPLES } from "./examples";
import { compileLibrary, Lane } from "./lane";
import { restore, updateLink } from "./state";

/** Milliseconds after a keystroke before the open tab follows, so that the answer comes first. */
const TYPING = 150;
/** Milliseconds before the address follows. Safari refuses more than three changes a second. */
const LINKING = 400;
/** Far above what the editor takes. It spares reading a huge file into memory. */
const LARGEST_FILE = 16 << 20;

const from = find("from", HTMLSelectElement);
const message = find("message", HTMLElement);
let fileName = "formula.txt";

/** Returns the function that brings the page up to date. `source` is the control that changed. */
function follow(library: WebAssembly.Module): (source?: EventTarget | null) => void {
  const [answer, details] = [new Answer(library), new Details(library)];
  let linking: number | undefined;
  return (source = from) => {
    const reading = { from: from.value };
    if (source === editor || source === from) void answer.update(reading);
    details.update(reading, source === editor ? TYPING : 0);
    fill(message);
    window.clearTimeout(linking);
    linking = window.setTimeout(updateLink, LINKING);
  };
}

function offerExamples(load: (state: Record<string, string>) => void): void {
  const list = find("examples", HTMLSelectElement);
  list.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
  list.onchange = (): void => {
    const example = EXAMPLES[list.value];
    if (example) load(example);
  };
  editor.addEventListener("input", () => (list.selectedIndex = 0));
}

function offerFiles(lane: Lane, update: () => void): void {
  const chooser = find("file", HTMLInputElement);
  const open = async (file: File): Promise<void> => {
    const bytes = new Uint8Array(await file.slice(0, LARGEST_FILE).arrayBuffer());
    const reply = await lane.ask("open", {}, bytes);
    if (reply === null) return;
    if ("error" in reply) throw new Error(reply.error.message);
    editor.value = reply.value.text;
    from.value = reply.value.from;
    fileName = file.name.replace(/\.(gz|xz|bz2|zst)$/i, "");
    update();
  };
  find("open", HTMLButtonElement).onclick = (): void => {
    chooser.click();
  };
  chooser.onchange = (): void => {
    const file = chooser.files?.[0];
    if (!file) return;
    open(file).catch((error: unknown) => {
      const cause = error instanceof Error ? error.message : String(error);
      fill(message, failure({ message: `cannot read ${file.name}: ${cause}` }));
    });
    chooser.value = "";
  };
  find("save", HTMLButtonElement).onclick = (): void => {
    download(fileName, editor.value);
  };
}

async function copyLink(): Promise<string> {
  if (!updateLink()) return "The formula is too long for a link. Save it as a file.";
  try {
    await navigator.clipboard.writeText(location.href);
    return "The link is copied.";
  } catch {
    return "The browser does not let the page copy. The link is in the address bar.";
  }
}

async function start(): Promise<void> {
  const library = await compileLibrary();
  const update = follow(library);
  const load = (state: string | Record<string, string>): void => {
    restore(new URLSearchParams(state));
    fileName = "formula.txt";
    update();
  };
  const loadLink = (): void => {
    load(location.hash.slice(1) || (Object.values(EXAMPLES)[0] ?? ""));
  };
  offerExamples(load);
  offerFiles(new Lane(library), update);
  find("link", HTMLButtonElement).onclick = async (): Promise<void> => {
    fill(message, make("p", "remark", await copyLink()));
  };
  find("workspace", HTMLElement).addEventListener("input", (event) => {
    update(event.target);
  });
  window.addEventListener("hashchange", loadLink);
  loadLink();
  editor.readOnly = false;
}

start().catch((error: unknown) => {
  fill(message, failure({ message: "this browser cannot run the page", help: String(error) }));
});
