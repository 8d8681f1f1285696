// One feature structure by itself. It is written as the body of a template is, and may also have the tags that a printed
// matrix has. There are no templates to use, and no alternatives.
import { type Constraint, type Equation, MOTHER } from "@patr/grammar";
import { type Source, SourceError, visibleSource } from "@patr/text";
import { Reporter } from "./reporter.ts";
import { USUAL_COMMENT } from "./syntax/comment.ts";
import { Derivations } from "./syntax/derivations.ts";
import { parseStatement } from "./syntax/parse.ts";
import { splitStructure, TAG } from "./syntax/statements.ts";
import type { Name, Part, ValueSyntax } from "./syntax/syntax.ts";
import { Values } from "./values.ts";

const LIKE_NLTK = /^\s*[^\s:<>]*\[[^:]*(=|->|[+-]\w)[^:]*$/;

/** The equations that a structure satisfies. Throws a `SourceError` with every error in the text. */
export function readPatrFeatures(source: Source): Equation[] {
  const reporter = new Reporter(visibleSource(source));
  const { tokens, tags } = splitStructure(reporter, USUAL_COMMENT);
  const statement = tokens && parseStatement(tokens, new Derivations(reporter.memory), reporter);
  let constraints: Constraint[] = [];
  if (statement?.type === "let") {
    if (statement.parts.length === 0)
      reporter.error("expected a feature structure such as [a: b]", { start: 0, end: 0 });
    const untagger = new Untagger(reporter, tags);
    constraints = new Values(reporter, new Set()).parts(untagger.parts(statement.parts)).concat(untagger.equations());
  }
  // A grammar must load in spite of slips that PC-PATR passes over. Nothing depends on that here.
  const faults = [...reporter.all("error"), ...reporter.all("warning")];
  if (faults.length === 0) return constraints as Equation[];
  if (LIKE_NLTK.test(reporter.source.text))
    throw new SourceError([{ ...faults[0], message: `this looks like NLTK's notation, whose format is "fcfg"` }]);
  throw new SourceError(faults.map((fault) => ({ ...fault, severity: "error" })));
}

/** Takes the tags out of the syntax, and refuses what only a grammar may have. */
class Untagger {
  readonly #reporter: Reporter;
  /** The tags that stand before a value, by that value's offset. */
  readonly #before: ReadonlyMap<number, Name>;
  readonly #uses: { tag: Name; labels: readonly string[]; isAlone: boolean }[] = [];

  constructor(reporter: Reporter, before: ReadonlyMap<number, Name>) {
    this.#reporter = reporter;
    this.#before = before;
  }

  parts(parts: readonly Part[]): Part[] {
    return parts.flatMap((part): Part | [] => {
      if (part.type === "name") return this.#refuse(part);
      if (!("path" in part)) return this.#value(part, []) as Part;
      if (part.value.type === "name" && TAG.test(part.value.value))
        this.#reporter.error("an equation shares a value by naming its path, not by a tag", part.value);
      return { ...part, value: this.#value(part.value, part.path.labels) };
    });
  }

  /** Each tag is a variable, which the paths that have it are equal to. */
  equations(): Equation[] {
    const counts = new Map<string, number>();
    for (const { tag } of this.#uses) counts.set(tag.value, (counts.get(tag.value) ?? 0) + 1);
    return this.#uses.map(({ tag, labels, isAlone }) => {
      if (isAlone && counts.get(tag.value) === 1) this.#reporter.error(`the tag ${tag.value} occurs nowhere else`, tag);
      const value = { kind: "variable", name: tag.value } as const;
      return { kind: "equation", path: { root: MOTHER, labels }, value, span: this.#reporter.span(tag) };
    });
  }

  #value(value: ValueSyntax, labels: readonly string[]): ValueSyntax {
    const tag = this.#before.get(value.start);
    if (tag) this.#uses.push({ tag, labels, isAlone: false });
    const nothing = { type: "brackets", items: [], start: value.start, end: value.end } as const;
    if (value.type === "path") return value;
    if (value.type === "set") return { ...nothing, items: this.#refuse(value) };
    if (value.type === "name") {
      if (/.,$/.test(value.value)) this.#reporter.error("features are separated by spaces, with no comma", value);
      if (!TAG.test(value.value)) return value;
      this.#uses.push({ tag: value, labels, isAlone: true });
      return nothing;
    }
    const items = value.items.flatMap((item) => {
      if (item.type !== "pair") return this.#refuse(item);
      return { ...item, value: item.value && this.#value(item.value, [...labels, item.label.value]) };
    });
    return { ...value, items };
  }

  #refuse(item: ValueSyntax): [] {
    const message =
      item.type === "name"
        ? `expected a feature and its value, as in [a: b], but found "${item.value}"`
        : "a feature structure cannot have alternatives";
    this.#reporter.error(message, item);
    return [];
  }
}
