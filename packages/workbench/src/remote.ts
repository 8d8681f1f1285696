// A worker that answers one question at a time, and is replaced if it is stuck.
import type { Sources } from "./projects/project.ts";
import type { Progress, Question, Reply, Services } from "./protocol.ts";

/** How long, in milliseconds, a question that nobody wants any more may keep a newer one waiting. */
const MAX_WAIT = 1200;
/** How long a worker may be silent. The parser's own limits come well before this, and say more. */
const DEADLINE = 30_000;

type Input<Name extends keyof Services> = Parameters<Services[Name]>[0];
type Answer<Name extends keyof Services> = Awaited<ReturnType<Services[Name]>>;

interface Job {
  readonly service: keyof Services;
  readonly input: Sources;
  readonly onProgress?: (progress: never) => void;
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

export class Remote {
  /** The first is started at once, so that it loads while the page fetches its files. */
  #worker: Worker | undefined = this.#start();
  /** The texts that the worker has, by the names of their files. */
  #sent = new Map<string, string>();
  #running: Job | undefined;
  #wanted: Job | undefined;
  #deadline: ReturnType<typeof setTimeout> | undefined;
  #patience: ReturnType<typeof setTimeout> | undefined;

  /** Only the latest question counts. One that is overtaken gets `undefined`. */
  ask<Name extends keyof Services>(
    service: Name,
    input: Input<Name>,
    onProgress?: (progress: Progress[Name & keyof Progress]) => void,
  ): Promise<Answer<Name> | undefined> {
    this.drop();
    return new Promise((resolve, reject) => {
      this.#wanted = { service, input, onProgress, resolve, reject };
      if (!this.#running) this.#advance();
    });
  }

  /** Gives up the latest question. */
  drop(): void {
    this.#wanted?.resolve(undefined);
    this.#wanted = undefined;
    if (this.#running) this.#patience ??= setTimeout(() => this.#replace("overtaken"), MAX_WAIT);
  }

  #advance(): void {
    clearTimeout(this.#deadline);
    clearTimeout(this.#patience);
    this.#patience = undefined;
    this.#running = this.#wanted;
    if (!this.#running) return;
    this.#worker ??= this.#start();
    const { service, input } = this.#running;
    const files = input.files.map(({ name, role, text }) => ({
      name,
      role,
      ...(this.#sent.get(name) !== text && { text }),
    }));
    this.#sent = new Map(input.files.map(({ name, text }) => [name, text]));
    this.#worker.postMessage({ service, input: { ...input, files } } satisfies Question);
    this.#watch();
  }

  #start(): Worker {
    const worker = new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => worker === this.#worker && this.#hear(data);
    worker.onerror = ({ message }) => worker === this.#worker && this.#replace(message ?? "the parser could not start");
    return worker;
  }

  #watch(): void {
    clearTimeout(this.#deadline);
    this.#deadline = setTimeout(() => this.#replace(`stopped after ${DEADLINE / 1000} seconds`), DEADLINE);
  }

  #hear(reply: Reply): void {
    const job = this.#running === this.#wanted ? this.#running : undefined;
    if ("progress" in reply) {
      job?.onProgress?.(reply.progress as never);
      this.#watch();
      return;
    }
    if ("answer" in reply) job?.resolve(reply.answer);
    else job?.reject(new Error(reply.failure));
    if (job) this.#wanted = undefined;
    this.#advance();
  }

  #replace(failure: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#sent.clear();
    this.#hear({ failure });
  }
}
