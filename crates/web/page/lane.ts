// A worker of which only the newest request matters.

import type { Reply, Request, Settings, Task } from "./protocol";

/** A request that has run for less, in milliseconds, may finish before a newer one: that keeps the worker. */
const PATIENCE = 150;

const script = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));

export async function compileLibrary(): Promise<WebAssembly.Module> {
  const text = atob(PACKED_MODULE);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

interface Job {
  request: Request;
  settle: (reply: Reply<Task> | null) => void;
}

export class Lane {
  private worker: Worker | null = null;
  private running: { job: Job; since: number } | null = null;
  private waiting: Job | null = null;
  private timer: number | undefined;

  constructor(private readonly library: WebAssembly.Module) {}

  /** The reply, or null if the request is cancelled or a newer one takes its place. */
  ask<T extends Task>(task: T, settings: Settings, input: Request["input"]): Promise<Reply<T> | null> {
    this.cancel();
    return new Promise((settle) => {
      this.waiting = { request: { settings: { ...settings, task }, input }, settle: settle as Job["settle"] };
      if (this.running === null) this.next();
    });
  }

  /** Drops its requests, and soon ends one that still runs. */
  cancel(): void {
    this.waiting?.settle(null);
    this.waiting = null;
    if (this.running === null) return;
    this.running.job.settle(null);
    this.timer ??= window.setTimeout(
      () => {
        this.discardWorker();
        this.next();
      },
      this.running.since + PATIENCE - performance.now(),
    );
  }

  /** Ends its request at the user's wish, which the reply then says. */
  stop(): void {
    (this.waiting ?? this.running?.job)?.settle({ error: { message: "Stopped.", stopped: true } });
    this.cancel();
  }

  private next(): void {
    window.clearTimeout(this.timer);
    const job = this.waiting;
    this.timer = undefined;
    this.waiting = null;
    this.running = job && { job, since: performance.now() };
    if (job !== null) (this.worker ??= this.startWorker()).postMessage(job.request);
  }

  private startWorker(): Worker {
    const worker = new Worker(script);
    worker.postMessage(this.library);
    worker.onmessage = ({ data }: MessageEvent<Reply<Task>>): void => {
      this.running?.job.settle(data);
      this.next();
    };
    // WebAssembly traps when it runs out of memory, and cannot go on afterwards.
    worker.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      const message = "the work broke off, most likely for lack of memory";
      this.running?.job.settle({ error: { message, help: `the browser says: ${event.message}` } });
      this.discardWorker();
      this.next();
    };
    return worker;
  }

  private discardWorker(): void {
    if (this.worker === null) return;
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.worker = null;
  }
}
