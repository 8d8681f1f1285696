import { integerOf, isSymbol } from "@patr/cells";
import { isBranches } from "../compiler/control.ts";
import type { Engine } from "../engine.ts";
import { boxSize, isBoxHeader } from "../heap/boxes.ts";
import { isChar } from "../heap/hairy.ts";
import { BASE, H } from "../heap/registers.ts";
import { FRAME, FRAME_CODE } from "../machine/machine.ts";
import type { Clause } from "./predicate.ts";

const MIN_SWEEP = 256;

/** Removed clauses whose code a frame may still return to. Freeing it lets a program assert and retract rules for ever. */
export class RetiredClauses {
  readonly #engine: Engine;
  readonly #clauses = new Set<Clause>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  add(clause: Clause): void {
    // A plan may be reached from a choice point, and is kept.
    if (clause.program && !clause.owner.wasPlanned) this.#clauses.add(clause);
  }

  /** Just after a collection, when every frame on the heap is live. It waits until there are frames nowhere else. */
  sweep(): void {
    const engine = this.#engine;
    if (this.#clauses.size < MIN_SWEEP || engine.openQueries > 1 || engine.query.evaluation.incomplete.length) return;
    const { cells, registers, symbols } = engine;
    const inUse = new Set<number>();
    for (let at = registers[BASE]; at < registers[H]; at += isBoxHeader(cells[at]) ? boxSize(cells, at) : 1) {
      const cell = cells[at];
      if (!isSymbol(cell) || isChar(cell) || isBoxHeader(cell) || symbols.atomOf(cell) !== FRAME) continue;
      inUse.add(integerOf(cells[at + FRAME_CODE]));
    }
    for (const clause of this.#clauses) {
      const { ids = [], steps = [] } = clause.program ?? {};
      if (ids.some((id) => inUse.has(id))) continue;
      for (const id of ids) engine.unregister(id);
      if (clause.program) engine.codeSpace.remove(clause.program);
      for (const step of steps) {
        if ("predicate" in step && isBranches(engine, step.predicate))
          for (const branch of step.predicate.clauses) this.add(branch);
      }
      // A choice point may yet try the clause, and will compile it again.
      clause.program = clause.generated = undefined;
      this.#clauses.delete(clause);
    }
  }
}
