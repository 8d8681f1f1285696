// From a written rule to the model's.
import {
  type Constraint,
  type LogicalConstraint,
  MOTHER,
  type Path,
  type PriorityUnion,
  type Rule,
} from "@patr/grammar";
import { categoryOf, Daughters } from "./daughters.ts";
import { type Reporter, suggestion } from "./reporter.ts";
import type { Assignment, Check, Clause, PathSyntax, RuleSyntax } from "./syntax/syntax.ts";
import type { Values } from "./values.ts";

/** If a priority union can give the mother another category, the one that it is written with is only where it starts. */
export function withOpenCategory(rule: Rule, categoryFeature: string): Rule {
  const [{ name, category }, ...daughters] = rule.constituents;
  const path = rule.unions
    .map(({ target }) => target)
    .find(({ root, labels }) => root === MOTHER && labels.length === 1 && labels[0] === categoryFeature);
  if (!path || category === undefined) return rule;
  const initial: Constraint = { kind: "equation", path, value: category, span: rule.span };
  return { ...rule, constituents: [{ name }, ...daughters], constraints: [initial, ...rule.constraints] };
}

export class RuleReader {
  readonly #reporter: Reporter;
  readonly #values: Values;
  /** The labels of each path after its symbol. */
  readonly #tails = new Map<readonly string[], readonly string[]>();
  #daughters!: Daughters;

  constructor(reporter: Reporter, values: Values) {
    this.#reporter = reporter;
    this.#values = values;
  }

  read(syntax: RuleSyntax): Rule {
    this.#daughters = Daughters.of(syntax, this.#reporter);
    const constraints: Constraint[] = [];
    const unions: PriorityUnion[] = [];
    const logicalConstraints: LogicalConstraint[] = [];
    for (let i = 0; i < syntax.clauses.length; i++) {
      const clause = syntax.clauses[i];
      if (clause.type === "<=") this.#addUnions(clause, unions);
      else if (clause.type === "==") this.#addChecks(clause, logicalConstraints);
      else this.#addConstraints(clause, constraints);
    }
    const { constituents, body } = this.#daughters;
    return {
      id: syntax.id,
      constituents,
      body,
      constraints,
      unions,
      logicalConstraints,
      span: this.#reporter.span(syntax),
    };
  }

  #addConstraints(clause: Clause, constraints: Constraint[]): void {
    if (clause.type === "choice") {
      const options = clause.options.map((clauses) => {
        const option: Constraint[] = [];
        for (const each of clauses) this.#addConstraints(each, option);
        return option;
      });
      constraints.push({ kind: "disjunction", options, about: undefined, span: this.#reporter.span(clause) });
    } else if (clause.type !== "=") {
      const what = clause.type === "<=" ? "a priority union" : "a logical constraint";
      this.#reporter.error(`${what} cannot stand inside a disjunction`, clause);
    } else if (clause.value.type === "path") {
      const span = this.#reporter.span(clause);
      this.#eachPair(clause.path, clause.value, (path, other) =>
        constraints.push({ kind: "equation", path, value: { kind: "path", path: other }, span }),
      );
    } else {
      const paths = this.#paths(clause.path);
      for (let i = 0; i < paths.length; i++) this.#values.equate(paths[i], clause.value, clause, constraints);
    }
  }

  #addUnions(clause: Assignment, unions: PriorityUnion[]): void {
    const { path, value } = clause;
    const span = this.#reporter.span(clause);
    if (value.type === "path") this.#eachPair(path, value, (target, source) => unions.push({ target, source, span }));
    else if (value.type === "name" && !/^!./.test(value.value))
      for (const target of this.#paths(path)) unions.push({ target, source: value.value, span });
    else this.#reporter.error("the right side of a priority union is a path or an ordinary atom", value);
  }

  #addChecks(clause: Check, checks: LogicalConstraint[]): void {
    const condition = this.#values.condition(clause.expression);
    const { name, category } = this.#daughters.constituents[MOTHER];
    const span = this.#reporter.span(clause);
    for (const path of this.#paths(clause.path))
      checks.push({ path, condition, retested: path.root === MOTHER && category === name, span });
  }

  #eachPair(left: PathSyntax, right: PathSyntax, visit: (left: Path, right: Path) => void): void {
    const rights = this.#paths(right);
    const lefts = this.#paths(left);
    for (let l = 0; l < lefts.length; l++)
      for (let r = 0; r < rights.length; r++)
        if (this.#daughters.canOccurTogether(lefts[l].root, rights[r].root)) visit(lefts[l], rights[r]);
  }

  /** One path for each alternative in which the symbol stands. */
  #paths(path: PathSyntax): Path[] {
    const roots = this.#daughters.meanings.get(path.labels[0]);
    if (!roots) {
      this.#doubt(path);
      return [];
    }
    let labels = this.#tails.get(path.labels);
    if (!labels) {
      labels = path.labels.slice(1);
      this.#tails.set(path.labels, labels);
    }
    const paths: Path[] = new Array(roots.length);
    for (let i = 0; i < roots.length; i++) paths[i] = { root: roots[i], labels };
    return paths;
  }

  #doubt(path: PathSyntax): void {
    const [symbol] = path.labels;
    if (symbol === undefined) {
      this.#reporter.error("this path is empty", path);
      return;
    }
    const known = [...this.#daughters.meanings.keys()];
    const sameCategory = known.filter((name) => categoryOf(name) === categoryOf(symbol));
    const hint = sameCategory.length > 0 ? `; did you mean ${sameCategory.join(" or ")}?` : suggestion(symbol, known);
    this.#reporter.warn(`${symbol} is not a symbol of this rule, so what is said of it is ignored${hint}`, path);
  }
}
