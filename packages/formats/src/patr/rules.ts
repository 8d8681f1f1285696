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
import { type Report, suggestion } from "./report.ts";
import type { Assignment, Check, Clause, PathSyntax, RuleSyntax } from "./syntax.ts";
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
  readonly #report: Report;
  readonly #values: Values;
  /** The labels of each path after its symbol. */
  readonly #tails = new Map<readonly string[], readonly string[]>();
  #daughters!: Daughters;

  constructor(report: Report, values: Values) {
    this.#report = report;
    this.#values = values;
  }

  read(syntax: RuleSyntax): Rule {
    this.#daughters = Daughters.of(syntax, this.#report);
    const constraints: Constraint[] = [];
    const unions: PriorityUnion[] = [];
    const checks: LogicalConstraint[] = [];
    for (const clause of syntax.clauses) {
      if (clause.type === "<=") unions.push(...this.#unions(clause));
      else if (clause.type === "==") checks.push(...this.#checks(clause));
      else this.#addConstraints(clause, constraints);
    }
    const { constituents, body } = this.#daughters;
    return { id: syntax.id, constituents, body, constraints, unions, checks, span: this.#report.span(syntax) };
  }

  #addConstraints(clause: Clause, constraints: Constraint[]): void {
    const span = this.#report.span(clause);
    if (clause.type === "choice") {
      const options = clause.options.map((clauses) => {
        const option: Constraint[] = [];
        for (const each of clauses) this.#addConstraints(each, option);
        return option;
      });
      constraints.push({ kind: "disjunction", options, span });
    } else if (clause.type !== "=") {
      const what = clause.type === "<=" ? "a priority union" : "a logical constraint";
      this.#report.error(`${what} cannot stand inside a disjunction`, clause);
    } else if (clause.value.type === "path") {
      for (const [path, other] of this.#pairs(clause.path, clause.value))
        constraints.push({ kind: "equation", path, value: { kind: "path", path: other }, span });
    } else {
      for (const path of this.#paths(clause.path))
        for (const constraint of this.#values.equate(path, clause.value, clause)) constraints.push(constraint);
    }
  }

  #unions(clause: Assignment): PriorityUnion[] {
    const { path, value } = clause;
    const span = this.#report.span(clause);
    if (value.type === "path") return this.#pairs(path, value).map(([target, source]) => ({ target, source, span }));
    if (value.type === "name" && !/^!./.test(value.value))
      return this.#paths(path).map((target) => ({ target, source: value.value, span }));
    this.#report.error("the right side of a priority union is a path or an ordinary atom", value);
    return [];
  }

  #checks(clause: Check): LogicalConstraint[] {
    const condition = this.#values.condition(clause.expression);
    const { name, category } = this.#daughters.constituents[MOTHER];
    return this.#paths(clause.path).map((path) => ({
      path,
      condition,
      retested: path.root === MOTHER && category === name,
      span: this.#report.span(clause),
    }));
  }

  #pairs(left: PathSyntax, right: PathSyntax): [Path, Path][] {
    const pairs: [Path, Path][] = [];
    const rights = this.#paths(right);
    for (const a of this.#paths(left))
      for (const b of rights) if (this.#daughters.canOccurTogether(a.root, b.root)) pairs.push([a, b]);
    return pairs;
  }

  /** One path for each alternative in which the symbol stands. */
  #paths(path: PathSyntax): Path[] {
    const [symbol] = path.labels;
    const { meanings } = this.#daughters;
    const roots = meanings.get(symbol);
    if (symbol === undefined) this.#report.error("this path is empty", path);
    else if (!roots) {
      const sameCategory = [...meanings.keys()].filter((name) => categoryOf(name) === categoryOf(symbol));
      const hint =
        sameCategory.length > 0 ? `; did you mean ${sameCategory.join(" or ")}?` : suggestion(symbol, meanings.keys());
      this.#report.warn(`${symbol} is not a symbol of this rule, so what is said of it is ignored${hint}`, path);
    }
    const labels = this.#tails.get(path.labels) ?? path.labels.slice(1);
    this.#tails.set(path.labels, labels);
    return roots?.map((root) => ({ root, labels })) ?? [];
  }
}
