// Parsing on worker threads. Each has a parser of its own, and answers the sentences a batch at a time.
import { Readable } from "node:stream";
import type { Input, Inputs } from "@patr/formats";
import { dataSegment, generations, MB, WORKER_SHARE } from "@patr/text";
import { Piscina } from "piscina";
import { type Grammar, recipeOf } from "../grammar.ts";
import { Parser } from "../parser.ts";
import { type AnswerOptions, type Reply, refusal } from "../streams/answering.ts";
import { answerAll, type Replies } from "../streams/stream.ts";
import type { BatchReplies, WorkerSetup } from "./worker.ts";

/** The build puts this module among its chunks, and the worker one folder up. */
const WORKER = new URL("../worker.js", import.meta.url).href;
/** A batch is sized to take about this long, so that passing it costs little and no thread is left idle for long. */
const BATCH_MILLISECONDS = 20;
const MAX_BATCH = 500;
/** For each thread: the batches that are with the pool, and those that may wait behind a slow one to be written. */
const IN_FLIGHT = 2;
const WAITING = 32;
/** What a thread takes besides its grammar: its stack, its young generation and its compiled code. */
const THREAD_BYTES = 96 * MB;
/** Under a cap, each thread's room for machine code. From Node 24 on, the usual 512 MB count in full, though unused. */
const CODE_MEGABYTES = 32;
/** A grammar's heap grows to so many times its size while it is read and used. */
const GROWTH = 4;

export async function* answerInPool(grammar: Grammar, inputs: Inputs, options: WorkerSetup["options"]): Replies {
  const jobs = threadsThatFit(options.jobs);
  if (jobs === 0) return yield* answerAll(new Parser(grammar, options), inputs, options);
  const workerData: WorkerSetup = { recipe: recipeOf(grammar), options };
  const resourceLimits = dataSegment() ? { codeRangeSizeMb: CODE_MEGABYTES } : {};
  const pool = new Piscina({ filename: WORKER, minThreads: jobs, maxThreads: jobs, workerData, resourceLimits });
  // A worker that dies with no task has cost nothing, and the pool replaces it.
  pool.on("error", () => {});
  let batchSize = 1;
  let isOver = false;

  /** When a worker dies, its batch is run again a sentence at a time, so that only the culprit goes unanswered. */
  async function run(batch: readonly Input[]): Promise<readonly Reply[]> {
    try {
      const { replies, milliseconds }: BatchReplies = await pool.run(batch);
      const ideal = Math.ceil((BATCH_MILLISECONDS * batch.length) / (milliseconds + 0.01));
      batchSize = Math.min(ideal, 2 * batchSize, MAX_BATCH);
      return replies;
    } catch (error) {
      if (batch.length === 1) return [replyForDeadWorker(batch[0], error, options)];
      const replies: Reply[] = [];
      for (const input of batch) if (!isOver) replies.push(...(await run([input])));
      return replies;
    }
  }

  try {
    const batches = Readable.from(
      inBatches(inputs, () => batchSize),
      { highWaterMark: 1 },
    );
    yield* batches.map(run, { concurrency: IN_FLIGHT * jobs, highWaterMark: WAITING * jobs } as {
      concurrency: number;
    });
  } finally {
    isOver = true;
    await pool.destroy();
  }
}

/**
 * All threads share a cap that `ulimit -d` has set, and passing it ends the whole process. Each will need as much for
 * the grammar as this one has, and a share of the cap for its chart or its Prolog engine.
 */
function threadsThatFit(wanted: number): number {
  const data = dataSegment();
  if (!data) return wanted;
  const each = THREAD_BYTES + GROWTH * (generations()?.old ?? 0) + WORKER_SHARE * data.cap;
  const fitting = Math.floor((data.cap - data.used) / each);
  return fitting < 2 ? 0 : Math.min(wanted, fitting);
}

function replyForDeadWorker(input: Input, error: unknown, options: AnswerOptions): Reply {
  const { code, message } = error as NodeJS.ErrnoException;
  return code === "ERR_WORKER_OUT_OF_MEMORY"
    ? refusal(input, "limit", "its worker ran out of memory (NODE_OPTIONS=--max-old-space-size=MB raises it)", options)
    : refusal(input, "error", `its worker died: ${message}`, options);
}

/** A batch is cut short when the input pauses, so that a slow source still gets each answer at once. */
async function* inBatches(inputs: Inputs, size: () => number): AsyncIterable<Input[]> {
  const iterator = (async function* () {
    yield* inputs;
  })();
  let batch: Input[] = [];
  let pause: Promise<undefined> | undefined;
  try {
    for (let coming = iterator.next(); ; ) {
      const next = await (pause ? Promise.race([coming, pause]) : coming);
      if (next?.done) break;
      if (next) batch.push(next.value);
      if (!next || batch.length >= size()) {
        yield batch;
        [batch, pause] = [[], undefined];
      } else pause ??= new Promise((resolve) => setImmediate(resolve, undefined));
      if (next) coming = iterator.next();
    }
    if (batch.length > 0) yield batch;
  } finally {
    iterator.return().catch(() => {});
  }
}
