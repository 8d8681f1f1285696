// Which paths the rules use in each category, and how likely two uses are to clash there.
import type { Atom, Constraint, Path, Rule, Value } from "../model/model.ts";

/** A path under the nodes of one category. */
export class PathUse {
  readonly label: string;
  readonly parent: PathUse | undefined;
  /** The paths that are one label longer, if there are any. */
  below: Map<string, PathUse> | undefined;
  /** How often each atom is its value, if any is. */
  atoms: Map<Atom, number> | undefined;
  /** The number of its uses, plus the pairs of them that may differ. A path with a high score often clashes. */
  score = 0;
  #uses = 0;

  constructor(label = "", parent?: PathUse) {
    this.label = label;
    this.parent = parent;
  }

  get labels(): string[] {
    const labels: string[] = [];
    for (let path: PathUse = this; path.parent; path = path.parent) labels.push(path.label);
    return labels.reverse();
  }

  /** The new use makes a pair with each earlier one. */
  use(): void {
    this.score += ++this.#uses;
  }

  /** Two uses with the same atom cannot clash, so those pairs are taken out of the score. */
  agree(atom: Atom): void {
    this.atoms ??= new Map();
    const same = this.atoms.get(atom) ?? 0;
    this.score -= same;
    this.atoms.set(atom, same + 1);
  }

  /** Every longer path, each after its parent. */
  descendants(): PathUse[] {
    const paths: PathUse[] = [];
    const add = (path: PathUse) => void paths.push(path);
    this.below?.forEach(add);
    for (let i = 0; i < paths.length; i++) paths[i].below?.forEach(add);
    return paths;
  }
}

/** The values that rules write under one label, wherever it is. */
export interface LabelValues {
  readonly atoms: Set<Atom>;
  isComplex: boolean;
}

export class PathStatistics {
  /** The empty path of each category that rules constrain. */
  readonly #roots = new Map<number, PathUse>();
  /** The paths that end in each label. */
  readonly #ending = new Map<string, PathUse[]>();

  constructor(productions: readonly { rule: Pick<Rule, "constraints">; categories: readonly number[] }[]) {
    for (const { rule, categories } of productions) this.#record(rule.constraints, categories);
  }

  /** The labels that occur together under one node. The node of a category also has the `implicit` ones. */
  labelSets(implicit: readonly string[]): string[][] {
    const sets: string[][] = [];
    for (const root of this.#roots.values()) {
      if (root.score > 0 || root.below) sets.push([...implicit, ...(root.below?.keys() ?? [])]);
      const paths = root.descendants();
      for (let i = 0; i < paths.length; i++) {
        const { below } = paths[i];
        if (below && below.size > 1) sets.push([...below.keys()]);
      }
    }
    return sets;
  }

  /** The empty path of a category. */
  rootOf(category: number): PathUse {
    let root = this.#roots.get(category);
    if (!root) {
      root = new PathUse();
      this.#roots.set(category, root);
    }
    return root;
  }

  /** Up to `count` of a category's paths, the highest score first, but each after its parent. */
  bestPaths(category: number, count: number): PathUse[] {
    const ranked = this.rootOf(category)
      .descendants()
      .sort((a, b) => b.score - a.score);
    const chosen = new Set<PathUse>();
    for (let i = 0; i < ranked.length && ranked[i].score > 0 && chosen.size < count; i++) {
      const missing: PathUse[] = [];
      for (let step = ranked[i]; step.parent && !chosen.has(step); step = step.parent) missing.push(step);
      if (chosen.size + missing.length <= count) while (missing.length > 0) chosen.add(missing.pop() as PathUse);
    }
    return [...chosen];
  }

  /** `label` must end one of the paths. */
  valuesOf(label: string): LabelValues {
    const values = { atoms: new Set<Atom>(), isComplex: false };
    const paths = this.#ending.get(label) as PathUse[];
    for (let i = 0; i < paths.length; i++) {
      paths[i].atoms?.forEach((_, atom) => void values.atoms.add(atom));
      values.isComplex ||= paths[i].below !== undefined;
    }
    return values;
  }

  #record(constraints: readonly Constraint[], categories: readonly number[]): void {
    for (let i = 0; i < constraints.length; i++) {
      const constraint = constraints[i];
      if (constraint.kind === "disjunction") for (const option of constraint.options) this.#record(option, categories);
      if (constraint.kind !== "equation") continue;
      const { path, value } = constraint;
      this.#use(this.#at(path, categories), value);
      if (typeof value === "object" && value?.kind === "path") this.#at(value.path, categories).use();
    }
  }

  #use(path: PathUse, value: Value): void {
    if (typeof value !== "object" || value === null) path.agree(value);
    else if (value.kind === "structure") {
      const { features } = value;
      for (let i = 0; i < features.length; i++) this.#use(this.#extended(path, features[i].label), features[i].value);
    }
    path.use();
  }

  #at({ root, labels }: Path, categories: readonly number[]): PathUse {
    let path = this.rootOf(categories[root]);
    for (let i = 0; i < labels.length; i++) path = path.below?.get(labels[i]) ?? this.#extended(path, labels[i]);
    return path;
  }

  #extended(parent: PathUse, label: string): PathUse {
    parent.below ??= new Map();
    let path = parent.below.get(label);
    if (!path) {
      path = new PathUse(label, parent);
      parent.below.set(label, path);
      const alike = this.#ending.get(label);
      if (alike) alike.push(path);
      else this.#ending.set(label, [path]);
    }
    return path;
  }
}
