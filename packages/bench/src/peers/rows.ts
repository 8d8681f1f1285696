import type { Timing } from "../lab.ts";
import type { Row } from "../report.ts";
import { ratioOf } from "../statistics.ts";

/** A row for each parser of a race between whole processes. Ours is the first. */
export function wholeProcessRows(timings: readonly Timing[]): Row[] {
  return timings.map(({ name, seconds, megabytes }) => ({
    parser: name,
    seconds,
    "times ours": ratioOf(seconds, timings[0].seconds),
    "peak MB": megabytes,
  }));
}
