import type { Cell } from "@patr/cells";
import { Source, SourceError } from "@patr/text";
import type { Engine } from "../engine.ts";
import { isVariable } from "../heap/heap.ts";
import { invisibleWarning } from "../syntax/invisible.ts";
import { Reader } from "../syntax/reader.ts";
import { Misreading } from "../syntax/tokens.ts";

/** A goal, with its named variables. Throws a `SourceError` if the text is not one term. */
export function readGoal(engine: Engine, text: string, name = "query"): { goal: Cell; variables: Map<string, Cell> } {
  const source = new Source(name, text);
  const reader = new Reader(engine, engine, source.text);
  try {
    const goal = reader.readWhole();
    if (goal === undefined) throw new Misreading("expected a goal", 0, 0);
    if (reader.invisible !== undefined) engine.streams.report(invisibleWarning(source, reader.invisible));
    return { goal, variables: new Map([...reader.variables].map(([name, { cell }]) => [name, cell])) };
  } catch (error) {
    if (!(error instanceof Misreading)) throw error;
    const span = source.span(error.start, error.end);
    throw new SourceError([{ severity: "error", message: `syntax error: ${error.message}`, span }]);
  }
}

/** Each unbound variable among the values, with the first name that has it. */
export const namesOfVariables = (names: readonly string[], values: readonly Cell[]): Map<Cell, string> =>
  new Map(values.flatMap((value, i): [Cell, string][] => (isVariable(value) ? [[value, names[i]]] : [])).reverse());
