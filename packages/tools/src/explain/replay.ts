// One rule or entry, applied again fact by fact, to see which equation fails and which values go where.
import {
  type CompiledGrammar,
  type FeatureNode,
  type LexicalRule,
  MOTHER,
  type Path,
  type PriorityUnion,
  type Value,
} from "@patr/grammar";
import { below, type Fact } from "../facts.ts";
import { valueAt } from "../values.ts";
import { Cell, merge, overlay, type Provenance, structureOf } from "./cells.ts";

/** One of the two values of a clash, as it was at that moment. */
export interface Party {
  readonly value: FeatureNode;
  readonly provenance: Provenance | undefined;
}

export interface Conflict {
  readonly fact: Fact;
  /** The place of the first party. */
  readonly path: Path;
  readonly parties: readonly [Party, Party];
}

/** The constituent that stands for `<in>` in a lexical rule. */
const INPUT = 1;

export class Replay {
  readonly conflicts: Conflict[] = [];
  readonly #compiled: CompiledGrammar;
  readonly #node: number;
  readonly #constituents: Map<number, Cell>;
  readonly #variables = new Map<string, Cell>();

  /** `node` is the one that the rule or entry makes, and `daughters` are the structures found for it. */
  constructor(compiled: CompiledGrammar, node: number, daughters: Iterable<readonly [number, Cell]>) {
    this.#compiled = compiled;
    this.#node = node;
    this.#constituents = new Map(daughters);
  }

  constituent(index: number): Cell {
    const cell = this.#constituents.get(index) ?? new Cell(undefined, new Map());
    this.#constituents.set(index, cell);
    return cell.resolved;
  }

  apply(fact: Fact): void {
    const { falseByDefault } = this.#compiled.grammar.conventions;
    const { value } = fact;
    const [left, right] = [this.#at(fact.path, fact), this.#cellFor(fact)];
    merge(left, right, (a, b, labels) => this.#record(fact, below(fact.path, ...labels), a, b));
    if (falseByDefault === undefined || typeof value !== "object" || value?.kind !== "structure") return;
    if (!value.features.some(({ label }) => label === falseByDefault))
      this.apply({ ...fact, path: below(fact.path, falseByDefault), value: false });
  }

  unite({ target, source, span }: PriorityUnion): void {
    const fact = { path: target, value: typeof source === "string" ? source : null, span };
    const value =
      typeof source === "string" ? this.#cellFor(fact) : this.constituent(source.root).follow(source.labels);
    const last = target.labels.at(-1);
    if (!value || value.firmness === 0 || last === undefined) return;
    const holder = this.#at({ root: target.root, labels: target.labels.slice(0, -1) }, fact);
    if (holder.firmness === 0) holder.arcs = new Map();
    holder.arcs?.set(last, overlay(holder.follow([last]), value));
  }

  /** The structure that a lexical rule makes of `input`. */
  derive({ mappings, span }: LexicalRule, input: Cell): Cell {
    const derived = new Replay(this.#compiled, this.#node, [[INPUT, input]]);
    for (const { out, from } of mappings.toSorted((a, b) => Number(a.overwrites) - Number(b.overwrites))) {
      if (from === null) continue;
      const source = typeof from === "string" ? from : { root: INPUT, labels: from };
      derived.unite({ target: { root: MOTHER, labels: out }, source, span });
    }
    return derived.constituent(MOTHER);
  }

  /** The cell at the end of a path, whose arcs are made if need be. A path through an atom is a clash. */
  #at({ root, labels }: Path, fact: Fact): Cell {
    let cell = this.constituent(root);
    for (const [depth, label] of labels.entries()) {
      if (!cell.arcs?.has(label)) {
        const rest = new Cell({ node: this.#node, fact }, new Map([[label, new Cell()]]));
        merge(cell, rest, (a, b) => this.#record(fact, { root, labels: labels.slice(0, depth) }, a, b));
      }
      cell = cell.follow([label]) ?? new Cell();
    }
    return cell;
  }

  #cellFor(fact: Fact): Cell {
    const { value } = fact;
    const provenance = { node: this.#node, fact };
    if (typeof value !== "object" || value === null || value.kind === "default") return new Cell(provenance, value);
    if (value.kind === "leaf" || value.kind === "capture") return new Cell();
    if (value.kind === "path") return this.#at(value.path, fact);
    if (value.kind === "structure" || value.kind === "list") return new Cell(provenance, new Map());
    if (value.kind !== "variable") return new Cell(provenance, this.#thawed(value));
    const cell = this.#variables.get(value.name) ?? new Cell();
    this.#variables.set(value.name, cell);
    return cell;
  }

  #thawed(value: Value): FeatureNode {
    const { builder } = this.#compiled;
    builder.unifier.begin();
    builder.writer.open(builder.unifier.load(builder.empty), "node");
    return this.#compiled.thaw(builder.unifier, [builder.writer.nodeFor(value)])[0];
  }

  /** An atom in the place of a structure clashes once, however much the structure holds. */
  #record(fact: Fact, path: Path, left: Cell, right: Cell): void {
    if (right.arcs && left.rivals.some(({ arcs }) => arcs)) return;
    const { falseByDefault } = this.#compiled.grammar.conventions;
    const partyOf = (cell: Cell): Party => {
      const { provenance } = cell;
      // The facts that would fill a written structure are still to come.
      const isUnfilled = cell.arcs?.size === 0 && provenance && "fact" in provenance && provenance.fact === fact;
      return { value: isUnfilled ? this.#thawed(fact.value) : structureOf(cell, falseByDefault), provenance };
    };
    this.conflicts.push({ fact, path, parties: [partyOf(left), partyOf(right)] });
  }
}

/** Picks the option of a disjunction that is known to have been taken, since `outcome` bears it out. */
export function borneOutBy(outcome: (constituent: number) => FeatureNode | undefined): (options: Fact[][]) => Fact[] {
  const at = ({ root, labels }: Path) => valueAt(outcome(root) ?? null, labels);
  const holds = ({ path, value }: Fact): boolean => {
    const found = at(path);
    if (typeof value !== "object" || value === null) return found === value;
    return found !== undefined && (value.kind !== "path" || found === at(value.path));
  };
  return (options) => options.filter((facts) => facts.every(holds)).sort((a, b) => b.length - a.length)[0] ?? [];
}
