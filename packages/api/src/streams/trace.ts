// The trace of a sentence: the edges of its chart, a line for each.
import { PatrError } from "@patr/text";
import type { Forest } from "../forest.ts";

/** Takes the trace of one sentence. Its lines are made only as they are asked for, so a long one is never held. */
export type TraceWriter = (lines: Iterable<string>) => Promise<void>;

/** The sentence, its edges, a remark if some are missing, and an empty line. */
export function* traceOf(forest: Forest, sentence: string): Iterable<string> {
  yield `edges of ${JSON.stringify(sentence)}`;
  let count = 0;
  for (const edge of forest.edges()) {
    count++;
    yield edge.toString();
  }
  if (forest.status === "limit")
    yield count > 0 ? "parsing reached a limit, so later edges are not shown" : "none: parsing reached a limit";
  else if (count === 0) yield forest.status === "unknown-word" ? "none: a word is unknown" : "none";
  yield "";
}

/** The writer that a stream's `trace` option asks for. */
export function traceWriterFor(trace: boolean | ((line: string) => unknown) = false): TraceWriter | undefined {
  if (trace === false) return undefined;
  const write = trace === true ? (line: string) => console.error(line) : trace;
  if (typeof write !== "function") throw new PatrError(`trace must be true, false or a function, not ${trace}`);
  return async (lines) => {
    for (const line of lines) await write(line);
  };
}
