// Runs the library away from the page. The first message is the module, and each later one a request.

import type { Request } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  respond(): number;
  reply_length(): number;
}

let library: Exports;

function respond({ settings, input }: Request): unknown {
  const encoder = new TextEncoder();
  const head = encoder.encode(JSON.stringify(settings) + "\n");
  const body = typeof input === "string" ? encoder.encode(input) : input;
  // Addresses arrive as signed numbers, and any call can move the memory.
  const request = library.reserve(head.length + body.length) >>> 0;
  new Uint8Array(library.memory.buffer, request).set(head);
  new Uint8Array(library.memory.buffer, request + head.length).set(body);
  const reply = library.respond() >>> 0;
  const bytes = new Uint8Array(library.memory.buffer, reply, library.reply_length());
  return JSON.parse(new TextDecoder().decode(bytes));
}

self.onmessage = ({ data }: MessageEvent<WebAssembly.Module | Request>): void => {
  if (data instanceof WebAssembly.Module) {
    const imports = { page: { now: (): number => performance.now() } };
    library = new WebAssembly.Instance(data, imports).exports as unknown as Exports;
  } else {
    self.postMessage(respond(data));
  }
};
