// The order in which a node's features are shown: those that the grammar puts first, and then the others by name.
import type { Ref, Store, Workspace } from "@patr/dag";

export interface NamedLabel {
  readonly label: number;
  readonly name: string;
}

export const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);

export class LabelOrder {
  readonly #store: Store;
  readonly #first: readonly string[];
  /** By shape. */
  readonly #sorted = new Map<number, readonly NamedLabel[]>();

  constructor(store: Store, first: readonly string[]) {
    this.#store = store;
    this.#first = first;
  }

  of(workspace: Workspace, node: Ref): readonly NamedLabel[] {
    const shape = workspace.shapeOf(node);
    let sorted = this.#sorted.get(shape);
    if (!sorted) {
      const first = this.#first;
      const rankOf = ({ name }: NamedLabel) => (first.includes(name) ? first.indexOf(name) : first.length);
      sorted = [...workspace.arcs(node).keys()]
        .map((label) => ({ label, name: this.#store.symbols.nameOf(label) }))
        .sort((a, b) => rankOf(a) - rankOf(b) || compareText(a.name, b.name));
      this.#sorted.set(shape, sorted);
    }
    return sorted;
  }
}
