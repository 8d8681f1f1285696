import { addressOf, type Cell } from "@patr/cells";
import { evaluate } from "../arithmetic/evaluate.ts";
import { outcome, RELATIONS } from "../compiler/steps.ts";
import { makeNumber, textOfCodes } from "../heap/boxes.ts";
import { instantiationError, typeError } from "../heap/errors.ts";
import { codesOfString } from "../heap/hairy.ts";
import { type Heap, isVariable } from "../heap/heap.ts";
import { B } from "../heap/registers.ts";
import { DOT, knownText, NIL } from "../heap/symbols.ts";
import { callGoal } from "../machine/call.ts";
import { Ball, enterCatch } from "../machine/exceptions.ts";
import { ALTERNATIVE, DISCARD, PREVIOUS } from "../machine/machine.ts";
import { type CleanupContext, callWithCleanup, findAll } from "../machine/solutions.ts";
import { unqualified } from "../modules/qualified.ts";
import { RULE, translateBody, translateRule } from "../syntax/dcg.ts";
import { textAs } from "../syntax/reader.ts";
import { callableArgument, partialListArgument } from "../terms/arguments.ts";
import { draftVariant, record } from "../terms/record.ts";
import { unify } from "../terms/unify.ts";
import { RecordSet } from "../terms/variants.ts";
import { unlist } from "../terms/walk.ts";
import { action, type Builtins, type Control, control, pure, test } from "./builtin.ts";

interface ControlContext extends CleanupContext {
  readonly onProgress: ((rest: Cell) => void) | undefined;
}

const MAX_EXTRA_ARGUMENTS = 10;

/** A string stands for the list that terminals in double quotes would match. SWI-Prolog's mode has its error. */
function wordsArgument(engine: ControlContext, words: Cell): Cell {
  if (isVariable(words) || words === NIL || engine.functorOf(words) === DOT) return words;
  const codes = codesOfString(engine, words);
  if (!codes || engine.flags.double_quotes === "string") throw typeError("list", words);
  return textAs(engine, textOfCodes(codes), engine.flags.double_quotes === "chars" ? "chars" : "codes");
}

const phrase: Control<ControlContext> = (engine, body, list, rest) => {
  if (isVariable(unqualified(engine, body))) throw instantiationError();
  return callGoal(engine, translateBody(engine, body, wordsArgument(engine, list), wordsArgument(engine, rest)));
};

/** Unifies the keys of those pairs whose keys are variants, so that sorting brings them together. */
function bindVariants(heap: Heap, pairs: Cell): boolean {
  const variants = new RecordSet();
  const firsts: Cell[] = [];
  return unlist(heap, pairs).items.every((pair) => {
    const key = heap.arg(pair, 0);
    const number = variants.intern(draftVariant(heap, key));
    firsts[number] ??= key;
    return unify(heap, key, firsts[number]);
  });
}

export const CONTROL: Builtins<ControlContext> = {
  "true/0": test(() => true),
  "fail/0": test(() => false),
  "false/0": test(() => false),
  "otherwise/0": test(() => true),
  // `call/1` and the compiler take these apart. They are here so that no program can define them.
  ...Object.fromEntries(["!/0", ",/2", ";/2", "->/2", "*->/2"].map((indicator) => [indicator, test(() => false)])),
  ...Object.fromEntries(
    Array.from({ length: MAX_EXTRA_ARGUMENTS + 1 }, (_, extra) => [
      `call/${extra + 1}`,
      control((engine: ControlContext, goal) => callGoal(engine, goal, extra)),
    ]),
  ),
  "catch/3": control(enterCatch),
  "throw/1": action((engine, ball) => {
    throw isVariable(ball) ? instantiationError() : new Ball(record(engine, ball));
  }),
  "findall/3": control((engine, template, goal, list) => {
    partialListArgument(engine, list);
    return findAll(engine, template, goal, list, NIL);
  }),
  "findall/4": control(findAll),
  "call_cleanup/2": control((engine, goal, cleanup) =>
    callWithCleanup(engine, goal, callableArgument(engine, cleanup)),
  ),
  "phrase/2": control((engine, body, list) => phrase(engine, body, list, NIL, 0 as Cell)),
  "phrase/3": control(phrase),
  "dcg_translate_rule/2": pure(
    (engine, rule, clause) => engine.functorOf(rule) === RULE && unify(engine, clause, translateRule(engine, rule)),
  ),
  "$reached/1": action((engine, rest) => engine.onProgress?.(rest)),
  "$cut/1": control((engine, barrier) => {
    engine.cut(addressOf(barrier));
    return engine.proceed();
  }),
  "$soften/1": action((engine, barrier) => {
    const { stack, registers } = engine;
    let choice = registers[B];
    if (choice <= addressOf(barrier)) return;
    while (stack[choice + PREVIOUS] > addressOf(barrier)) choice = stack[choice + PREVIOUS];
    // Only tabling puts a guard where the other branch was, to notice that this comes too late.
    if (engine.query.guards.findLast((guard) => guard.choice <= choice)?.choice === choice)
      engine.cut(addressOf(barrier));
    else if (choice === registers[B]) engine.popChoice();
    else stack[choice + ALTERNATIVE] = DISCARD;
  }),
  "$bind_variants/1": pure(bindVariants),
  "is/2": pure((engine, result, expression) => unify(engine, result, makeNumber(engine, evaluate(engine, expression)))),
  ...Object.fromEntries(
    [...RELATIONS].map(([functor, relation]) => [
      `${knownText(functor)}/2`,
      test((engine, a, b) => (outcome(engine, functor, a, b) & relation) !== 0),
    ]),
  ),
};
