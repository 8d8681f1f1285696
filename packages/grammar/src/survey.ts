// Which paths the rules use in each category, and how likely two uses are to clash there.
import type { Atom, Constraint, Path, Rule, Value } from "./model.ts";

/** A path under the nodes of one category. */
export class PathUse {
  readonly label: string;
  readonly parent: PathUse | undefined;
  readonly below = new Map<string, PathUse>();
  #uses = 0;
  /** How often each atom is its value. */
  readonly atoms = new Map<Atom, number>();
  #agreeingPairs = 0;

  constructor(label = "", parent?: PathUse) {
    this.label = label;
    this.parent = parent;
  }

  /** Its uses, and the pairs of them that may differ. */
  get promise(): number {
    return (this.#uses * (this.#uses + 1)) / 2 - this.#agreeingPairs;
  }

  get labels(): string[] {
    const labels: string[] = [];
    for (let path: PathUse = this; path.parent; path = path.parent) labels.push(path.label);
    return labels.reverse();
  }

  extended(label: string): PathUse {
    let path = this.below.get(label);
    if (!path) {
      path = new PathUse(label, this);
      this.below.set(label, path);
    }
    return path;
  }

  record(value: Value): void {
    if (typeof value !== "object" || value === null) {
      const same = this.atoms.get(value) ?? 0;
      this.#agreeingPairs += same;
      this.atoms.set(value, same + 1);
    } else if (value.kind === "structure") {
      const { features } = value;
      for (let i = 0; i < features.length; i++) this.extended(features[i].label).record(features[i].value);
    }
    this.#uses++;
  }

  /** Every longer path, each after its parent. */
  descendants(): PathUse[] {
    const paths = [...this.below.values()];
    for (let i = 0; i < paths.length; i++) for (const path of paths[i].below.values()) paths.push(path);
    return paths;
  }
}

/** The values that rules write under one label, wherever it is. */
export interface LabelValues {
  readonly atoms: Set<Atom>;
  isComplex: boolean;
}

export class Survey {
  /** The empty path of each category that rules constrain. */
  readonly #roots = new Map<number, PathUse>();
  #values: Map<string, LabelValues> | undefined;

  constructor(productions: readonly { rule: Pick<Rule, "constraints">; categories: readonly number[] }[]) {
    for (const { rule, categories } of productions) this.#record(rule.constraints, categories);
  }

  /** The labels that occur together under one node. The node of a category also has the `implicit` ones. */
  labelSets(implicit: readonly string[]): string[][] {
    return [...this.#roots.values()].flatMap((root) => [
      [...implicit, ...root.below.keys()],
      ...root
        .descendants()
        .filter(({ below }) => below.size > 1)
        .map(({ below }) => [...below.keys()]),
    ]);
  }

  /** Up to `count` of a category's paths, the most promising first, but each after its parent. */
  bestPaths(category: number, count: number): PathUse[] {
    const ranked = this.#roots.get(category)?.descendants() ?? [];
    const chosen = new Set<PathUse>();
    for (const path of ranked.sort((a, b) => b.promise - a.promise)) {
      const missing: PathUse[] = [];
      for (let step = path; step.parent && !chosen.has(step); step = step.parent) missing.push(step);
      if (path.promise > 0 && chosen.size + missing.length <= count)
        for (const step of missing.reverse()) chosen.add(step);
    }
    return [...chosen];
  }

  /** `label` must end one of the paths. */
  valuesOf(label: string): LabelValues {
    if (!this.#values) {
      this.#values = new Map();
      for (const path of [...this.#roots.values()].flatMap((root) => root.descendants())) {
        const values = this.#values.get(path.label) ?? { atoms: new Set(), isComplex: false };
        for (const atom of path.atoms.keys()) values.atoms.add(atom);
        values.isComplex ||= path.below.size > 0;
        this.#values.set(path.label, values);
      }
    }
    return this.#values.get(label) as LabelValues;
  }

  #record(constraints: readonly Constraint[], categories: readonly number[]): void {
    for (const constraint of constraints) {
      if (constraint.kind === "disjunction") for (const option of constraint.options) this.#record(option, categories);
      if (constraint.kind !== "equation") continue;
      const { path, value } = constraint;
      this.#at(path, categories).record(value);
      if (typeof value === "object" && value?.kind === "path") this.#at(value.path, categories).record(value);
    }
  }

  #at({ root, labels }: Path, categories: readonly number[]): PathUse {
    let path = this.#roots.get(categories[root]);
    if (!path) {
      path = new PathUse();
      this.#roots.set(categories[root], path);
    }
    for (const label of labels) path = path.extended(label);
    return path;
  }
}
