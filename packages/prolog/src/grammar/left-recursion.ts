// A nonterminal that starts with itself may still end in plain Prolog, as `np(pair) --> np(one), [and], np(one)` does.
// Tabling would then merge derivations that Prolog counts. So a sentence is first tried without tables, and each call
// of such a nonterminal is compared with those that it runs inside. Only a call that repeats one of them needs a table.
import { addressOf, type Cell, smallInteger } from "@patr/cells";
import type { Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { ARGS, CONT } from "../heap/registers.ts";
import { NIL } from "../heap/symbols.ts";
import { Exit } from "../machine/exceptions.ts";
import { frameCode, interrupt, isInterrupted } from "../machine/interrupt.ts";
import { type Code, FRAME_VALUES } from "../machine/machine.ts";
import { tabledEntry } from "../machine/tabling.ts";
import { qualified } from "../modules/qualified.ts";
import { compare } from "../terms/compare.ts";
import { bytesOfCells, draftVariant, RECORD_OVERHEAD } from "../terms/record.ts";
import { RecordSet } from "../terms/variants.ts";

/** Plain Prolog may take exponential time where tables do not, so a trial ends after this many calls. */
const MAX_CALLS = 1_000_000;
/** How many frames are searched for an earlier call. A longer cycle runs into `MAX_CALLS`. */
const MAX_FRAMES = 1000;

// The frame of a call that is under way.
//
//   | the number of the call, which its variants share | the words that it was given |
const [CALL, WORDS] = [0, 1];
const UNDER_WAY = frameCode((engine) => engine.proceed());

/** Why a trial was given up: plain Prolog would never end, or it was taking too long. */
export class NeedsTables {
  readonly predicate: Predicate;
  readonly isEndless: boolean;

  constructor(predicate: Predicate, isEndless: boolean) {
    this.predicate = predicate;
    this.isEndless = isEndless;
  }
}

interface Trial {
  readonly calls: RecordSet;
  /** How often a call may repeat itself. */
  readonly repeats: number;
  callsLeft: number;
}

/** The left-recursive nonterminals of a grammar. They are tabled, except during a trial. */
export class LeftRecursion {
  readonly #engine: Engine;
  #trial: Trial | undefined;

  constructor(engine: Engine, predicates: readonly Predicate[]) {
    this.#engine = engine;
    for (const predicate of predicates) engine.database.table(predicate, this.#entryOf(predicate));
  }

  /** Runs `action` without tables. It is stopped by an `Exit` with a `NeedsTables`. */
  tryPlain<T>(repeats: number, action: () => T): T {
    this.#trial = { calls: new RecordSet(), repeats, callsLeft: MAX_CALLS };
    try {
      return action();
    } finally {
      this.#trial = undefined;
    }
  }

  #entryOf(predicate: Predicate): Code {
    const tabled = tabledEntry(predicate);
    const entry: Code = (engine) => {
      if (!this.#trial) return tabled(engine, 0);
      if (isInterrupted(engine)) return interrupt(engine, predicate.arity, entry);
      this.#watch(this.#trial, predicate);
      return predicate.body;
    };
    return entry;
  }

  #watch(trial: Trial, predicate: Predicate): void {
    const { functor, arity, module } = predicate;
    const engine = this.#engine;
    const { cells, registers } = engine;
    if (--trial.callsLeft < 0) throw new Exit(new NeedsTables(predicate, false));
    const words = engine.argument(arity - 2);
    // Only calls at one place in the sentence are compared, so the words themselves can be left out.
    const args = [...registers.subarray(ARGS, ARGS + arity - 2), NIL, engine.argument(arity - 1)] as Cell[];
    const draft = draftVariant(engine, qualified(engine, module.name, engine.struct(functor, args)));
    engine.memory.use(bytesOfCells(draft.size + RECORD_OVERHEAD));
    const call = smallInteger(trial.calls.intern(draft));
    let [frame, repeats] = [registers[CONT], 0];
    for (let depth = 0; frame !== NIL && depth < MAX_FRAMES; frame = engine.parentOf(frame), depth++) {
      if (engine.codeOf(frame) !== UNDER_WAY) continue;
      const values = addressOf(frame) + FRAME_VALUES;
      if (compare(engine, cells[values + WORDS], words) !== 0) break;
      if (cells[values + CALL] === call && ++repeats > trial.repeats) throw new Exit(new NeedsTables(predicate, true));
    }
    engine.pushFrame(UNDER_WAY, [call, words]);
  }
}
