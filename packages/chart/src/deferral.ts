// Packing without the features that only build structure.
//
// In a grammar with a translation, no two readings of a phrase are equal, so nothing packs. When phrases crowd one
// span, the parse starts again with the features that have grown in them deferred: in each finished phrase, their
// values are sealed. If the chart then fills without any unification looking into a seal, it has made exactly the
// choices that the full structures would have made, so its forest is exact. If one does look, that feature is never
// deferred again in this sentence, and the parse starts once more. A tree gets its full features when it is asked for.
import {
  ATOM,
  COMPLEX,
  isShallow,
  kindOf,
  LEAF,
  nodesUnder,
  OPAQUE,
  RESTRICTED,
  type Ref,
  redirect,
  requireValue,
  restrictedValue,
  type Skeleton,
  type Unifier,
  unify,
} from "@patr/dag";
import type { CompiledRule, Grammar } from "@patr/grammar";
import { type Completion, Phrase } from "./edges.ts";
import type { Forest } from "./forest.ts";
import { zeros } from "./slab.ts";

/** This many phrases over one span are a crowd. */
const CROWD = 24;
/** How many of a crowd are looked at. */
const SAMPLE = 4;
/** A value has grown if a path this long leads into it, or if it is computed. Agreement and gaps stay shallower. */
const GROWN = 4;

/** Thrown to start the parse again: with more deferred, or else, if there is no crowd, with no deferral at all. */
export class Restart {
  readonly crowd: readonly Phrase[] | undefined;

  constructor(crowd?: readonly Phrase[]) {
    this.crowd = crowd;
  }
}

/** What one sentence has shown of the grammar's features. */
export class Deferral {
  readonly deferred = new Set<number>();
  /** The labels that must not be deferred. */
  readonly #needed = new Set<number>();
  #crowd: readonly Phrase[] = [];

  /** Whether to start again, now that these phrases crowd a span. */
  wouldGain(unifier: Unifier, crowd: readonly Phrase[]): boolean {
    return grownLabels(unifier, crowd, this.#needed).some((label) => !this.deferred.has(label));
  }

  relieve(unifier: Unifier, crowd: readonly Phrase[]): void {
    this.#crowd = crowd;
    for (const label of grownLabels(unifier, crowd, this.#needed)) this.deferred.add(label);
  }

  /** The last crowd would only gather again, so what has grown below the label is deferred in its place. */
  need(unifier: Unifier, label: number): void {
    this.deferred.delete(label);
    this.#needed.add(label);
    this.relieve(unifier, this.#crowd);
  }
}

/** Unions and logical constraints read structures in ways that seals do not guard. */
export function mayDefer({ rules }: Grammar): boolean {
  return (
    rules.some(({ constraints }) => constraints.length > 0) &&
    rules.every(({ unions, checks }) => unions.length + checks.length === 0)
  );
}

/** Seals the values of the deferred labels under `mother`. */
export function seal({ workspace }: Unifier, mother: Ref, deferred: ReadonlySet<number>): void {
  const reached = new Set([mother]);
  // Redirecting an arc makes a new node, so a walk that did it on the way would never get round a cycle.
  const arcs: [Ref, number][] = [];
  let node = mother;
  const visit = (label: number, value: Ref): void => {
    // What a computed value comes to depends on all that is in it.
    if (kindOf(node) === OPAQUE) for (const part of nodesUnder(workspace, [value])) requireValue(workspace, part);
    else if (kindOf(value) === LEAF) return;
    else if (deferred.has(label)) arcs.push([node, label]);
    else if (kindOf(value) !== ATOM) reached.add(value);
  };
  for (node of reached) workspace.eachArc(node, visit);
  for (const [holder, label] of arcs) redirect(workspace, holder, label, restrictedValue(workspace, label));
}

/** Whether two rules are twins may depend on what is sealed, unless they clash as they are written. */
export function ruleOutTwins(unifier: Unifier, completions: readonly Completion[]): void {
  const clash = (a: CompiledRule, b: CompiledRule): boolean => {
    unifier.begin();
    return !unify(unifier.workspace, unifier.load(a.initial), unifier.load(b.initial), "top-down");
  };
  const rules = completions.map(({ state }) => state.rule);
  if (!rules.every((rule, i) => rules.slice(0, i).every((other) => clash(rule, other)))) throw new Restart();
}

/** Counts the phrases over each span, and throws a `Restart` when a crowd of them has features to defer. */
export class CrowdWatch {
  readonly #unifier: Unifier;
  readonly #forest: Forest;
  readonly #deferral: Deferral;
  /** By start: the end of the latest span, and how many phrases it has. */
  readonly #ends: Int32Array;
  readonly #counts: Int32Array;

  constructor(unifier: Unifier, forest: Forest, length: number, deferral: Deferral) {
    this.#unifier = unifier;
    this.#forest = forest;
    this.#deferral = deferral;
    this.#ends = zeros(Int32Array, length);
    this.#counts = zeros(Int32Array, length);
  }

  found(edge: number): void {
    const start = this.#forest.startOf(edge);
    const end = this.#forest.endOf(edge);
    const count = this.#ends[start] === end ? this.#counts[start] + 1 : 1;
    this.#ends[start] = end;
    this.#counts[start] = count;
    // Each look waits for twice as many.
    if (count % CROWD === 0 && Number.isInteger(Math.log2(count / CROWD))) this.#look(edge);
  }

  #look(last: number): void {
    const forest = this.#forest;
    const crowd: Phrase[] = [];
    for (let edge = last; crowd.length < SAMPLE; edge--) {
      const label = forest.labels[edge];
      if (label instanceof Phrase && forest.haveSameSpan(edge, last)) crowd.push(label);
    }
    if (this.#deferral.wouldGain(this.#unifier, crowd)) throw new Restart(crowd);
  }
}

/** The topmost labels under which `phrases` have grown, passing through those that are `needed`. */
function grownLabels(unifier: Unifier, phrases: readonly Phrase[], needed: ReadonlySet<number>): number[] {
  const { workspace } = unifier;
  const labels = new Set<number>();
  for (const phrase of phrases) {
    if (phrase.dag === undefined || phrase.shallow) continue;
    // Re-entrancy can hide a long path from this test, but what grows without end soon passes it.
    phrase.shallow = isShallow(workspace.store, phrase.skeleton as Skeleton, GROWN - 1);
    if (phrase.shallow) continue;
    unifier.begin();
    const root = unifier.load(phrase.dag);
    const heights = heightsUnder(unifier, root);
    const reached = new Set([root]);
    for (const node of reached) {
      for (const [label, value] of kindOf(node) === COMPLEX ? workspace.arcs(node) : []) {
        if (needed.has(label)) reached.add(value);
        else if ((heights.get(value) ?? 0) >= GROWN) labels.add(label);
      }
    }
  }
  return [...labels];
}

function heightsUnder({ workspace }: Unifier, root: Ref): Map<Ref, number> {
  const heights = new Map<Ref, number>();
  for (const node of nodesUnder(workspace, [root])) {
    let height = kindOf(node) === OPAQUE ? GROWN : 0;
    for (const value of kindOf(node) === RESTRICTED ? [] : workspace.arcs(node).values())
      height = Math.max(height, 1 + (heights.get(value) ?? 0));
    heights.set(node, height);
  }
  return heights;
}
