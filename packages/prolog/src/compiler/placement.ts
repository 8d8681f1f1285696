// Which register holds what in the interpreter. A value that a call is to be given is best made in that argument's own
// register, since it then need not be moved.
import { ARGS, MAX_PROCEDURE_ARITY, REGISTER_COUNT } from "../heap/registers.ts";
import { isRead, type Operand, read, registerOf, type Step, write } from "./steps.ts";

/** For the steps up to the next call: the registers that are somewhere else than the steps say. */
export type Places = Map<number, number>;

/** Where an argument's register is kept out of the way. */
export const aside = (register: number): number => REGISTER_COUNT - 1 - (register - ARGS);

export const isCall = (step: Step): step is Step & { op: "call" | "execute" } =>
  step.op === "call" || step.op === "execute";

const operandsOf = (step: Step): readonly Operand[] => ("args" in step ? step.args : []);

const writes = (step: Step, register: number): boolean =>
  ("target" in step && step.target === register) || operandsOf(step).includes(write(register));

const reads = (step: Step, register: number): boolean =>
  operandsOf(step).includes(read(register)) ||
  ("source" in step && step.source === read(register)) ||
  ("live" in step && step.live.includes(register));

/** Up to the first call. Before the step `from`, the clause's own arguments must stay as they are. */
export function placesAtEntry(steps: readonly Step[], from: number): Places {
  const places: Places = new Map();
  const end = steps.findIndex(isCall);
  for (const [i, operand] of (end < 0 ? [] : operandsOf(steps[end])).entries()) {
    const register = registerOf(operand);
    const made = isRead(operand) && !places.has(register) ? steps.findIndex((step) => writes(step, register)) : -1;
    if (made < from || operandsOf(steps[made]).includes(read(ARGS + i))) continue;
    if (!steps.slice(made + 1, end + 1).some((step) => reads(step, ARGS + i))) places.set(register, ARGS + i);
  }
  return places;
}

/** After a call, when the `live` registers come back from its frame, and so may go anywhere. */
export function placesAtLanding(live: readonly number[], nextCall: Step | undefined): Places {
  const places: Places = new Map();
  for (const register of live) {
    if (register >= ARGS && register < ARGS + MAX_PROCEDURE_ARITY) places.set(register, aside(register));
  }
  for (const [i, operand] of (nextCall ? operandsOf(nextCall) : []).entries()) {
    if (isRead(operand)) places.set(registerOf(operand), ARGS + i);
  }
  return places;
}

/** Moves that set the arguments of a call. One that would be overwritten before it is read is first moved aside. */
export function argumentMoves(args: readonly Operand[]): [register: number, value: Operand][] {
  const isInPlace = (index: number): boolean => args[index] === read(ARGS + index);
  const first: [number, Operand][] = [];
  const moves = args.flatMap((operand, i): [number, Operand][] => {
    if (isInPlace(i)) return [];
    const from = registerOf(operand) - ARGS;
    if (!isRead(operand) || from < 0 || from > i || isInPlace(from)) return [[ARGS + i, operand]];
    first.push([aside(ARGS + i), operand]);
    return [[ARGS + i, read(aside(ARGS + i))]];
  });
  return [...first, ...moves];
}
