// Takes a grammar's constraints apart into facts. A fact is the smallest thing that a constraint can say: that one path
// has one value. Each keeps its place in the file, so the tools can point at the very atom that they mean.
import {
  type Condition,
  type Constraint,
  type Entry,
  type Grammar,
  MAX_NESTING,
  MOTHER,
  type Path,
  type Value,
} from "@patr/grammar";
import { MemoryGuard, type Span } from "@patr/text";

/** That a path has a value. What is inside a structure or a list is left to the facts that follow. */
export interface Fact {
  readonly path: Path;
  readonly value: Value;
  readonly span: Span;
  /** The template that it is written in, and the place where the rule or entry calls that template, or one that uses it. */
  readonly template?: { readonly name: string; readonly call: Span };
}

export interface FactOptions {
  /** Which of a disjunction's options to take. Without it, all are taken. */
  readonly choose?: (options: Fact[][]) => Fact[];
  /** If true, the facts of templates are left out. */
  readonly withoutTemplates?: boolean;
}

/** The most constraints of templates that are unfolded. Templates that each call another twice have exponentially many. */
const MAX_VISITS = 100_000;

/** The empty path of a mother or a word. */
export const WHOLE: Path = { root: MOTHER, labels: [] };
export const below = ({ root, labels }: Path, ...more: string[]): Path => ({ root, labels: [...labels, ...more] });
export const kindOfValue = (value: Value) => (typeof value === "object" && value !== null ? value.kind : "atom");

/** The facts of some constraints, in the order in which they are written, with templates unfolded. */
export function factsOf(constraints: readonly Constraint[], options: FactOptions = {}): Fact[] {
  const { choose = (all) => all.flat(), withoutTemplates } = options;
  const memory = new MemoryGuard("the grammar");
  let visits = 0;
  const visit = (constraint: Constraint, base: Path | undefined, template: Fact["template"], depth: number): Fact[] => {
    if (depth > MAX_NESTING || (depth > 0 && ++visits > MAX_VISITS)) return [];
    memory.tick();
    if (constraint.kind === "disjunction")
      return choose(constraint.options.map((option) => option.flatMap((each) => visit(each, base, template, depth))));
    const rebased = (path: Path) => (base ? below(base, ...path.labels) : path);
    const path = rebased(constraint.path);
    if (constraint.kind === "equation") {
      const { value, span, locate } = constraint;
      return factsIn({ path, value: locate?.(span) ?? value, span, template }, rebased);
    }
    const inner = { name: constraint.template.name, call: template?.call ?? constraint.span };
    return withoutTemplates
      ? []
      : constraint.template.constraints.flatMap((each) => visit(each, path, inner, depth + 1));
  };
  return constraints.flatMap((constraint) => visit(constraint, undefined, undefined, 0));
}

function factsIn(fact: Fact, rebased: (path: Path) => Path): Fact[] {
  const { path, value, span } = fact;
  if (typeof value !== "object" || value === null) return [fact];
  if (value.kind === "path") return [{ ...fact, value: { kind: "path", path: rebased(value.path) } }];
  if (value.kind !== "structure" && value.kind !== "list") return [fact];
  const parts =
    value.kind === "list"
      ? value.items.map((item, index) => ({ path: below(path, `${index}`), value: item, span }))
      : value.features.map(({ label, value, start, end }) => ({
          path: below(path, label),
          value,
          span: { ...span, start, end },
        }));
  const tags: Fact[] = value.tag ? [{ ...fact, value: { kind: "variable", name: value.tag } }] : [];
  return [fact, ...tags, ...parts.flatMap((part) => factsIn({ ...fact, ...part }, rebased))];
}

/** An entry's constraints in the order in which they apply, with the templates that it calls looked up. */
export function constraintsOf({ templates }: Grammar, { category, features, span }: Entry): Constraint[] {
  const calls = category === undefined ? features : [{ kind: "call", name: category, span } as const, ...features];
  return calls.flatMap((feature): Constraint[] => {
    if (feature.kind !== "call") return [feature];
    const template = templates.get(feature.name);
    return template ? [{ kind: "template", path: WHOLE, template, span: feature.span ?? template.span }] : [];
  });
}

/** The patterns that a logical constraint looks for. */
export function patternsOf(condition: Condition): Constraint[] {
  const parts = new Set([condition]);
  for (const part of parts) {
    if (part.kind === "not") parts.add(part.operand);
    else if (part.kind !== "has") parts.add(part.left).add(part.right);
  }
  return [...parts].flatMap((part) => (part.kind === "has" ? part.constraints : []));
}
