// Feature structures in which every value remembers where it came from. They are slow, and serve only to go over
// one rule of one tree again, equation by equation.
import { type ComplexNode, type FeatureNode, printValue } from "@patr/grammar";
import type { Fact } from "../facts.ts";
import { arcsOf, isNode } from "../values.ts";

/** A path, from its end, so that long ones share their beginnings. */
export interface Trail {
  readonly label: string;
  readonly before: Trail | undefined;
}

/** A value was in the structure of a node of the tree; or the node's rule or entry says it. */
export type Provenance =
  | { readonly node: number; readonly trail: Trail | undefined }
  | { readonly node: number; readonly fact: Fact };

export function labelsOf(last: Trail | undefined): string[] {
  const labels: string[] = [];
  for (let trail = last; trail; trail = trail.before) labels.push(trail.label);
  return labels.reverse();
}

/** It is unconstrained if it has neither arcs nor a value. */
export class Cell {
  arcs: Map<string, Cell> | undefined;
  value: FeatureNode | undefined;
  provenance: Provenance | undefined;
  /** The cells that clashed with it. */
  readonly rivals: Cell[] = [];
  #forward: Cell | undefined;

  constructor(provenance?: Provenance, content?: FeatureNode | Map<string, Cell>) {
    this.provenance = provenance;
    if (content instanceof Map) this.arcs = content;
    else this.value = content;
  }

  get resolved(): Cell {
    let cell: Cell = this;
    while (cell.#forward) cell = cell.#forward;
    return cell;
  }

  /** How readily it gives way: an unconstrained cell to any other, and a default to any that is not. */
  get firmness(): number {
    if (this.arcs) return 2;
    return this.value === undefined ? 0 : isNode(this.value) && this.value.kind === "default" ? 1 : 2;
  }

  become(other: Cell): void {
    this.#forward = other;
  }

  follow(labels: readonly string[]): Cell | undefined {
    return labels.reduce<Cell | undefined>((cell, label) => cell?.arcs?.get(label)?.resolved, this.resolved);
  }
}

export type OnClash = (left: Cell, right: Cell, labels: string[]) => void;

/** Makes two cells one. Where they clash, the left one stays, with the right as its rival. */
export function merge(first: Cell, second: Cell, onClash?: OnClash): void {
  const pairs: [Cell, Cell, Trail?][] = [[first, second]];
  for (const [a, b, trail] of pairs) {
    const [left, right] = [a.resolved, b.resolved];
    if (left === right) continue;
    if (left.firmness < right.firmness) {
      left.become(right);
      continue;
    }
    if (left.arcs && right.arcs) {
      for (const [label, cell] of right.arcs) {
        const own = left.arcs.get(label);
        if (own) pairs.push([own, cell, { label, before: trail }]);
        else left.arcs.set(label, cell);
      }
    } else if (right.firmness === 2 && !isSameValue(left.value, right.value)) {
      onClash?.(left, right, labelsOf(trail));
      left.rivals.push(right, ...right.rivals);
    }
    right.become(left);
  }
}

export function isSameValue(a: FeatureNode | undefined, b: FeatureNode | undefined): boolean {
  return isNode(a) && isNode(b) ? a.kind === b.kind && printValue(a) === printValue(b) : a === b;
}

/** The structure of a node of the tree. `falseByDefault` is the feature that it leaves out where it is false. */
export function cellsOf(root: FeatureNode, node: number, falseByDefault: string | undefined): Cell {
  const made = new Map<FeatureNode, Cell>();
  const waiting: [Map<string, Cell>, FeatureNode, Trail?][] = [];
  const cellFor = (value: FeatureNode, trail?: Trail): Cell => {
    if (!isNode(value)) return new Cell({ node, trail }, value);
    let cell = made.get(value);
    if (!cell) {
      const hasArcs = value.kind === "structure" || value.kind === "list";
      cell = value.kind === "leaf" ? new Cell() : new Cell({ node, trail }, hasArcs ? new Map() : value);
      if (cell.arcs) waiting.push([cell.arcs, value, trail]);
      made.set(value, cell);
    }
    return cell;
  };
  const top = cellFor(root);
  for (const [arcs, value, before] of waiting) {
    for (const [label, part] of arcsOf(value)) arcs.set(label, cellFor(part, { label, before }));
    if (falseByDefault !== undefined && !arcs.has(falseByDefault) && (value as ComplexNode).kind === "structure")
      arcs.set(falseByDefault, cellFor(false, { label: falseByDefault, before }));
  }
  return top;
}

/** A cell as it now is. */
export function structureOf(root: Cell, falseByDefault: string | undefined): FeatureNode {
  const made = new Map<Cell, FeatureNode>();
  const nodeFor = ({ resolved: cell }: Cell): FeatureNode => {
    if (cell.value !== undefined) return cell.value;
    if (!made.has(cell)) made.set(cell, cell.arcs ? { kind: "structure", arcs: new Map() } : { kind: "leaf" });
    return made.get(cell) as FeatureNode;
  };
  const top = nodeFor(root);
  for (const [{ arcs }, node] of made) {
    for (const [label, cell] of arcs ?? [])
      if (label !== falseByDefault || cell.resolved.value !== false)
        ((node as ComplexNode).arcs as Map<string, FeatureNode>).set(label, nodeFor(cell));
  }
  return top;
}

/** A copy of `target` in which `source` wins every conflict, as after a priority union. */
export function overlay(target: Cell | undefined, source: Cell): Cell {
  const made = new Map<Cell, Cell>();
  const waiting: [Map<string, Cell>, Map<string, Cell>][] = [];
  const cellFor = (under: Cell | undefined, over: Cell): Cell => {
    if (!under?.arcs || !over.arcs) return under && over.firmness === 0 ? under : over;
    let cell = made.get(over);
    if (!cell) {
      const arcs = new Map(under.arcs);
      cell = new Cell(under.provenance, arcs);
      waiting.push([arcs, over.arcs]);
      made.set(over, cell);
    }
    return cell;
  };
  const top = cellFor(target, source);
  for (const [arcs, over] of waiting)
    for (const [label, cell] of over) arcs.set(label, cellFor(arcs.get(label)?.resolved, cell.resolved));
  return top;
}
