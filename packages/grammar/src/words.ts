// The structures of lexical entries, each made when its word is first met.
import { assign, COMPLEX, kindOf, LEAF, nodesUnder, type Ref, type Skeleton, SOFT } from "@patr/dag";
import type { Diagnostic, Span } from "@patr/text";
import type { Builder } from "./builder.ts";
import { followPath } from "./conditions.ts";
import {
  type Call,
  type Constraint,
  type Entry,
  type Grammar,
  type LexicalRule,
  type Mapping,
  MOTHER,
} from "./model.ts";

export interface Word {
  /** Each is a reading of its own. */
  readonly skeletons: readonly Skeleton[];
  readonly warnings: readonly Diagnostic[];
  /** The category of every reading, where that is known without looking at them. */
  readonly category?: string;
}

const WHOLE = { root: MOTHER, labels: [] };

export class Words {
  readonly #grammar: Grammar;
  readonly #builder: Builder;
  readonly #promotesDefaults: boolean;
  /** Whether an entry has no features but its category and those that it lists. */
  readonly #addsNothing: boolean;
  readonly #built = new WeakMap<Entry, Word>();

  constructor(grammar: Grammar, builder: Builder, promotesDefaults: boolean) {
    this.#grammar = grammar;
    this.#builder = builder;
    this.#promotesDefaults = promotesDefaults && grammar.templates.size > 0;
    const { lexicalFeature, glossFeature, rootGlossFeature, falseByDefault } = grammar.conventions;
    this.#addsNothing =
      grammar.templates.size === 0 &&
      (lexicalFeature ?? glossFeature ?? rootGlossFeature ?? falseByDefault) === undefined;
  }

  of(entry: Entry): Word {
    if (this.#addsNothing && entry.features.length === 0)
      return { skeletons: [this.#builder.bare(entry.category)], warnings: [], category: entry.category };
    let word = this.#built.get(entry);
    if (!word) {
      word = this.#build(entry);
      this.#built.set(entry, word);
    }
    return word;
  }

  #build(entry: Entry): Word {
    const builder = this.#builder;
    const { templates, lexicalRules } = this.#grammar;
    const warnings: Diagnostic[] = [];
    const warn = (message: string, span: Span | undefined) =>
      span && warnings.push({ severity: "warning", message, span });
    const features = [...entry.features];
    if (entry.category !== undefined && templates.has(entry.category))
      features.unshift({ kind: "call", name: entry.category });

    const rules: LexicalRule[] = [];
    const constraints: Constraint[] = [];
    for (const feature of features) {
      const constraint = feature.kind === "call" ? this.#called(feature, entry) : feature;
      if (constraint) constraints.push(constraint);
      else if (feature.kind === "call") {
        const rule = lexicalRules.get(feature.name);
        if (rule) rules.push(rule);
        else warn(`there is no template or lexical rule called ${feature.name}`, feature.span ?? entry.span);
      }
    }
    const finish = (root: Ref) => this.#finish(root, entry);
    let skeletons = builder.expand(constraints, [builder.empty], "node", finish);
    if (skeletons.length === 0) {
      // Something clashes, so they are taken one at a time to find it.
      skeletons = [builder.empty];
      for (const constraint of constraints) {
        const extended = builder.expand([constraint], skeletons, "node");
        const what = constraint.kind === "template" ? `the template ${constraint.template.name}` : "this feature";
        if (extended.length > 0) skeletons = [...new Set(extended)];
        else warn(`${what} clashes with what "${entry.word}" has already, and is ignored`, constraint.span);
      }
      skeletons = builder.expand([], skeletons, "node", finish);
    }
    let readings = [...new Set(skeletons)];
    for (const rule of rules) readings = [...readings, ...readings.map((input) => this.#derive(rule, input))];
    return { skeletons: readings, warnings, category: undefined };
  }

  #called({ name, span }: Call, entry: Entry): Constraint | undefined {
    const template = this.#grammar.templates.get(name);
    return template && { kind: "template", path: WHOLE, template, span: span ?? entry.span ?? template.span };
  }

  #finish(root: Ref, { word, category, gloss, rootGloss, span }: Entry): true {
    const { writer, atoms, unifier, computed, conventions, store } = this.#builder;
    const { workspace } = unifier;
    // What the entry says of itself outranks a template's default.
    const own = [conventions.lexicalFeature, conventions.glossFeature, conventions.rootGlossFeature];
    [word, gloss, rootGloss].forEach((value, i) => {
      const node = own[i] !== undefined && followPath(workspace, root, [own[i]]);
      if (node && value !== undefined && kindOf(node) === SOFT) workspace.reroute(node, atoms.cellOf(value));
    });
    if (this.#promotesDefaults && writer.hasMadeDefaults) {
      for (const node of nodesUnder(workspace, [root]))
        if (kindOf(node) === SOFT) workspace.reroute(node, workspace.follow(node, store.defaultLabel));
    }
    const supply = (feature?: string, value?: string): void => {
      if (feature !== undefined && value !== undefined) writer.supply(root, feature, atoms.cellOf(value));
    };
    supply(conventions.categoryFeature, category);
    supply(conventions.lexicalFeature, word);
    supply(conventions.glossFeature, gloss);
    supply(conventions.rootGlossFeature, rootGloss);
    writer.close(root);
    computed.evaluate(unifier, [root], span);
    return true;
  }

  /** The entry that a lexical rule adds: what it maps, and the built-in features that it leaves alone. */
  #derive({ mappings }: LexicalRule, input: Skeleton): Skeleton {
    const { unifier, store, atoms, writer, conventions } = this.#builder;
    const { workspace } = unifier;
    unifier.begin();
    const from = unifier.load(input);
    const out = workspace.fresh(COMPLEX);
    const nodeFor = (source: Mapping["from"]): Ref => {
      if (source === null) return workspace.fresh(LEAF);
      return typeof source === "string" ? atoms.cellOf(source) : followPath(workspace, from, source);
    };
    for (const mapping of mappings.toSorted((a, b) => Number(a.overwrites) - Number(b.overwrites))) {
      const path = mapping.out.map((label) => store.symbols.intern(label));
      const value = nodeFor(mapping.from);
      if (path.length > 0) assign(unifier, out, path, value);
      else if (kindOf(value) === COMPLEX)
        workspace.reroute(workspace.resolve(out), unifier.load(unifier.freeze(value)));
    }
    const { categoryFeature, lexicalFeature, glossFeature, rootGlossFeature } = conventions;
    for (const feature of [categoryFeature, lexicalFeature, glossFeature, rootGlossFeature]) {
      const value = feature !== undefined && followPath(workspace, from, [feature]);
      if (value) writer.supply(out, feature, value);
    }
    return unifier.freeze(out);
  }
}
