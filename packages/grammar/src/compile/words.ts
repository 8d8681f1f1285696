// The structures of lexical entries, each made when its word is first met.
import { assign, COMPLEX, kindOf, LEAF, type Ref, type Skeleton } from "@patr/dag";
import { type Diagnostic, formatPlace, LimitError } from "@patr/text";
import {
  type Constraint,
  type Entry,
  type Grammar,
  type LexicalRule,
  type Mapping,
  MOTHER,
  type Structure,
  type Template,
} from "../model/model.ts";
import { type Builder, MAX_ALTERNATIVES } from "./builder.ts";
import { followPath } from "./conditions.ts";

export interface Word {
  /** Each is a reading of its own. */
  readonly skeletons: readonly Skeleton[];
  readonly warnings: readonly Diagnostic[];
  /** The category of every reading, where that is known without looking at them. */
  readonly category?: string;
}

const WHOLE = { root: MOTHER, labels: [] };

const useOf = (template: Template, span = template.span): Constraint => ({
  kind: "template",
  path: WHOLE,
  template,
  span,
});

export class Words {
  readonly #grammar: Grammar;
  readonly #builder: Builder;
  readonly #promotesDefaults: boolean;
  /** Whether an entry has no features but its category and those that it lists. */
  readonly #addsNothing: boolean;
  readonly #built = new WeakMap<Entry, Word>();
  /** Whether a word's spelling and gloss are no part of its structure, as in NLTK's notations. */
  readonly #ignoresSpelling: boolean;
  /** If so, the entries that are written alike have one word. It is filed under the structure that they share. */
  readonly #shared = new WeakMap<Structure, { readonly category: string | undefined; readonly word: Word }>();

  constructor(grammar: Grammar, builder: Builder, promotesDefaults: boolean) {
    this.#grammar = grammar;
    this.#builder = builder;
    this.#promotesDefaults = promotesDefaults && grammar.templates.size > 0;
    const { lexicalFeature, glossFeature, rootGlossFeature, falseByDefault } = grammar.conventions;
    this.#ignoresSpelling = (lexicalFeature ?? glossFeature ?? rootGlossFeature) === undefined;
    this.#addsNothing = grammar.templates.size === 0 && this.#ignoresSpelling && falseByDefault === undefined;
  }

  of(entry: Entry): Word {
    if (this.#addsNothing && entry.features.length === 0)
      return { skeletons: [this.#builder.categoryOnly(entry.category)], warnings: [], category: entry.category };
    const structure = this.#ignoresSpelling ? sharedStructureOf(entry) : undefined;
    const alike = structure && this.#shared.get(structure);
    if (alike && alike.category === entry.category) return alike.word;
    let word = this.#built.get(entry);
    if (!word) {
      word = this.#build(entry);
      if (structure && !alike && word.warnings.length === 0)
        this.#shared.set(structure, { category: entry.category, word });
      else this.#built.set(entry, word);
    }
    return word;
  }

  /** A name that is both a template's and a lexical rule's calls the template. */
  lexicalRulesOf({ features }: Entry): LexicalRule[] {
    const { templates, lexicalRules } = this.#grammar;
    if (lexicalRules.size === 0) return [];
    return features.flatMap((each) =>
      each.kind === "call" && !templates.has(each.name) ? (lexicalRules.get(each.name) ?? []) : [],
    );
  }

  #build(entry: Entry): Word {
    const builder = this.#builder;
    const { templates, lexicalRules } = this.#grammar;
    const { category, features } = entry;
    const warnings: Diagnostic[] = [];
    const rules = this.lexicalRulesOf(entry);
    const constraints: Constraint[] = [];
    const first = category === undefined ? undefined : templates.get(category);
    if (first) constraints.push(useOf(first, entry.span));
    for (let i = 0; i < features.length; i++) {
      const feature = features[i];
      if (feature.kind !== "call") {
        constraints.push(feature);
        continue;
      }
      const { name, span = entry.span } = feature;
      const template = templates.get(name);
      if (template) constraints.push(useOf(template, span));
      else if (span && !lexicalRules.has(name))
        warnings.push({ severity: "warning", message: `there is no template or lexical rule called ${name}`, span });
    }
    const finish = (root: Ref) => this.#finish(root, entry);
    let readings = builder.expand(constraints, [builder.empty], "node", finish);
    if (readings.length === 0)
      readings = builder.expand([], this.#withoutClashes(constraints, warnings), "node", finish);
    if (readings.length > 1) readings = [...new Set(readings)];
    // Each lexical rule applies to all the readings so far, and so doubles them.
    if (readings.length * 2 ** rules.length > MAX_ALTERNATIVES) throw tooManyReadings(entry);
    for (const rule of rules) readings = [...readings, ...readings.map((input) => this.derive(rule, input))];
    return { skeletons: readings, warnings, category: undefined };
  }

  /** Takes the constraints one at a time, and skips each that clashes with those before it. */
  #withoutClashes(constraints: readonly Constraint[], warnings: Diagnostic[]): readonly Skeleton[] {
    const builder = this.#builder;
    let skeletons = [builder.empty];
    for (const constraint of constraints) {
      const extended = builder.expand([constraint], skeletons, "node");
      if (extended.length > 0) skeletons = [...new Set(extended)];
      else
        warnings.push({
          severity: "warning",
          message: `${this.#faultOf(constraint)}, and is ignored`,
          span: constraint.span,
        });
    }
    return skeletons;
  }

  #faultOf(constraint: Constraint): string {
    if (constraint.kind !== "template") return "this feature clashes with what the word has already";
    const isPossible = this.#builder.alternativesOf(constraint.template).length > 0;
    const fault = isPossible ? "clashes with what the word has already" : "contradicts itself";
    return `the template ${constraint.template.name} ${fault}`;
  }

  #finish(root: Ref, { word, category, gloss, rootGloss, span }: Entry): Skeleton {
    const { writer, atoms, unifier, computed, conventions } = this.#builder;
    if (category !== undefined) writer.supply(root, conventions.categoryFeature, atoms.refOf(category));
    this.#giveOwn(root, conventions.lexicalFeature, word);
    this.#giveOwn(root, conventions.glossFeature, gloss);
    this.#giveOwn(root, conventions.rootGlossFeature, rootGloss);
    writer.close(root);
    computed.evaluate(unifier, [root], span);
    return this.#promotesDefaults ? unifier.freezePromoted(root) : unifier.freeze(root);
  }

  /** What an entry says of itself outranks a template's default. */
  #giveOwn(root: Ref, feature: string | undefined, value: string | undefined): void {
    const { writer, atoms } = this.#builder;
    if (feature !== undefined && value !== undefined) writer.supply(root, feature, atoms.refOf(value), true);
  }

  /** The reading that a lexical rule adds: what it maps, and the built-in features that it leaves alone. */
  derive({ mappings }: LexicalRule, input: Skeleton): Skeleton {
    const { unifier, store, atoms, writer, conventions } = this.#builder;
    const { workspace } = unifier;
    unifier.begin();
    const from = unifier.load(input);
    const out = workspace.fresh(COMPLEX);
    const nodeFor = (source: Mapping["from"]): Ref => {
      if (source === null) return workspace.fresh(LEAF);
      return typeof source === "string" ? atoms.refOf(source) : followPath(workspace, from, source);
    };
    for (const mapping of mappings.toSorted((a, b) => Number(a.overwrites) - Number(b.overwrites))) {
      const path = mapping.out.map((label) => store.symbols.intern(label));
      const value = nodeFor(mapping.from);
      if (path.length > 0) assign(unifier, out, path, value);
      else if (kindOf(value) === COMPLEX)
        workspace.reroute(workspace.dereference(out), unifier.load(unifier.freeze(value)));
    }
    const { categoryFeature, lexicalFeature, glossFeature, rootGlossFeature } = conventions;
    for (const feature of [categoryFeature, lexicalFeature, glossFeature, rootGlossFeature]) {
      const value = feature !== undefined && followPath(workspace, from, [feature]);
      if (value) writer.supply(out, feature, value);
    }
    this.#builder.charge();
    return unifier.freeze(out);
  }
}

/** The structure that is all of an entry's features, if other entries may have it too. */
function sharedStructureOf({ features }: Entry): Structure | undefined {
  const only = features.length === 1 ? features[0] : undefined;
  return only?.kind === "equation" && only.locate ? (only.value as Structure) : undefined;
}

function tooManyReadings({ word, span }: Entry): LimitError {
  const entry = `the entry for "${word}"${span?.source.text ? ` at ${formatPlace(span)}` : ""}`;
  return new LimitError("memory", `the lexical rules of ${entry} give it more than ${MAX_ALTERNATIVES} readings`);
}

/** How one of an entry's readings was made: the reading that the entry itself gives, and the lexical rules applied. */
export function derivationOf(words: Words, entry: Entry, reading: Skeleton): { base: Skeleton; rules: LexicalRule[] } {
  const rules = words.lexicalRulesOf(entry);
  if (rules.length === 0) return { base: reading, rules };
  const { skeletons } = words.of(entry);
  const index = skeletons.indexOf(reading);
  // Each rule doubles the list of readings, so the bits of this quotient say which rules were applied.
  const bases = skeletons.length >> rules.length;
  const applied = Math.floor(index / bases);
  return { base: skeletons[index % bases], rules: rules.filter((_, bit) => (applied >> bit) & 1) };
}
