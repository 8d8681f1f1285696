// LIFT, the XML in which FLEx and WeSay export a dictionary: versions 0.12 and 0.13.
import type { Constraint, Entry } from "@patr/grammar";
import type { Span } from "@patr/text";
import type { Reporter } from "../patr/reporter.ts";
import { borrowedSenses, DictionaryEntries, hasCategory, nameOf, oneOf, type Sense } from "./dictionary.ts";
import { tidy } from "./fields.ts";
import type { DictionaryContext } from "./formats.ts";
import { childrenOf, type Element, readXml } from "./xml.ts";

/** A text in one writing system. */
interface Form {
  readonly language: string;
  readonly text: string;
  readonly span: Span;
}

/** A headword, a citation form or an allomorph, in all its writing systems. */
interface Spelling {
  readonly forms: readonly Form[];
  readonly morphType: string | undefined;
}

interface LiftSense extends Sense {
  /** Its glosses, or else its definitions. The gloss is chosen once the languages of the whole file are known. */
  readonly glosses: readonly Form[];
  /** For a derivational affix, the category that it attaches to. Its own is then that of the result. */
  readonly from: string | undefined;
}

interface LiftEntry {
  /** The headword comes first. */
  readonly spellings: readonly Spelling[];
  readonly senses: readonly LiftSense[];
  /** For a variant: the ids of the entries or senses that it is a variant of, and its kinds, such as `Plural`. */
  readonly mains: readonly string[];
  readonly variantTypes: readonly string[];
  readonly span: Span;
}

/** How the morph types are written, and the category that an affix gets. A clitic has a category of its own. */
const MORPH_TYPES = new Map<string, { before?: string; after?: string; category?: string }>(
  Object.entries({
    prefix: { after: "-", category: "Prefix" },
    "prefixing interfix": { after: "-", category: "Prefix" },
    suffix: { before: "-", category: "Suffix" },
    "suffixing interfix": { before: "-", category: "Suffix" },
    infix: { before: "-", after: "-", category: "Infix" },
    "infixing interfix": { before: "-", after: "-", category: "Infix" },
    circumfix: { category: "Circumfix" },
    simulfix: { category: "Simulfix" },
    suprafix: { category: "Suprafix" },
    proclitic: { after: "=" },
    enclitic: { before: "=" },
  }),
);

export function readLift(reporter: Reporter, context: DictionaryContext): Entry[] {
  const reader = new LiftReader(reporter, context);
  readXml(reporter, "lift", (element) => {
    if (element.name === "entry" && !element.attributes.dateDeleted) reader.take(element);
  });
  return reader.finish();
}

class LiftReader {
  readonly #reporter: Reporter;
  readonly #context: DictionaryContext;
  readonly #entries: DictionaryEntries;
  readonly #read: LiftEntry[] = [];
  /** What a relation can point to. A sense stands there as an entry that has no other. */
  readonly #byId = new Map<string | undefined, LiftEntry>();

  constructor(reporter: Reporter, context: DictionaryContext) {
    this.#reporter = reporter;
    this.#context = context;
    this.#entries = new DictionaryEntries(reporter, context);
  }

  take(element: Element): void {
    const morphType = morphTypeOf(element);
    const heads = [...childrenOf(element, "lexical-unit"), ...childrenOf(element, "citation")];
    const spellings = [...heads, ...childrenOf(element, "variant")].map((each) => ({
      forms: this.#formsOf(childrenOf(each, "form")),
      morphType: morphTypeOf(each) ?? morphType,
    }));
    const relations = childrenOf(element, "relation").filter(isVariantRelation);
    const senses = this.#sensesOf(element);
    const entry = {
      spellings,
      senses: [...senses.values()],
      mains: relations.flatMap(({ attributes }) => attributes.ref || []),
      variantTypes: relations.flatMap((relation) => traitsOf(relation).get("variant-type") ?? []).map(nameOf),
      span: spellings[0]?.forms[0]?.span ?? this.#reporter.source.span(element.start - 1, element.start),
    };
    this.#read.push(entry);
    this.#byId.set(element.attributes.id, entry).set(element.attributes.guid, entry);
    for (const [{ attributes }, sense] of senses) this.#byId.set(attributes.id, { ...entry, senses: [sense] });
  }

  finish(): Entry[] {
    const { writingSystem, glossLanguage } = this.#context;
    const headwords = this.#read.flatMap(({ spellings }) => spellings[0]?.forms ?? []);
    const allGlosses = this.#read.flatMap(({ senses }) => senses.flatMap(({ glosses }) => glosses));
    const english = allGlosses.some(({ language }) => language === "en") ? "en" : undefined;
    const script = this.#choose(headwords, writingSystem, "headwords in the writing system");
    const language = this.#choose(allGlosses, glossLanguage ?? english, "glosses in the language");
    if (this.#reporter.all("error").length > 0) return [];
    for (const entry of this.#read) this.#add(entry, script, language);
    return this.#entries.finish();
  }

  /** The language that is named, or else the commonest. */
  #choose(forms: readonly Form[], named: string | undefined, what: string): string | undefined {
    const counts = new Map<string, number>();
    for (const { language } of forms) counts.set(language, (counts.get(language) ?? 0) + 1);
    const languages = [...counts].sort((a, b) => b[1] - a[1]).map(([language]) => language);
    if (named !== undefined && forms.length > 0 && !counts.has(named))
      this.#reporter.error(`there are no ${what} ${named}, only in ${languages.join(", ")}`, forms[0].span);
    return named ?? languages[0];
  }

  #add(entry: LiftEntry, script: string | undefined, language: string | undefined): void {
    const mainsOf = ({ mains }: LiftEntry) => mains.flatMap((id) => this.#byId.get(id) ?? []);
    const borrowed = hasCategory(entry) ? [] : borrowedSenses(entry, mainsOf);
    const senses = borrowed.length > 0 ? borrowed : entry.senses.length > 0 ? entry.senses : [NO_SENSE];
    const words = entry.spellings.flatMap(({ forms, morphType }) =>
      forms.filter((form) => form.language === script).map((form) => wordOf(form, morphType)),
    );
    if (words.length === 0) {
      this.#entries.lacks(script === undefined ? "word" : `form in the writing system ${script}`, entry.span);
      return;
    }
    const variant = entry.variantTypes.length > 0 ? [oneOf(["variant"], entry.variantTypes, entry.span)] : [];
    for (const sense of senses) {
      const { category, glosses, from } = sense;
      const wanted = glosses.filter((gloss) => gloss.language === language);
      const gloss = (wanted.length > 0 ? wanted : glosses.slice(0, 1)).map(({ text }) => text).join("; ") || undefined;
      if (category === undefined && !words[0].affix) this.#entries.lacks("category", words[0].span);
      for (const { text, span, affix, isBound } of words) {
        const features = [...sense.features, ...variant];
        if (isBound) features.push(oneOf(["bound"], ["+"], span));
        if (affix) features.push(...this.#attachment(from ?? category, category, span));
        this.#entries.add(text, span, { category: affix ?? category, gloss, features });
      }
    }
  }

  /** What an affix attaches to, and what it makes of that. */
  #attachment(host: string | undefined, result: string | undefined, span: Span): Constraint[] {
    return Object.entries({ host, result }).flatMap(([label, category]) =>
      category === undefined ? [] : oneOf([label], this.#entries.categoriesIn(category), span),
    );
  }

  /** A subsense without grammatical information has that of its sense. */
  #sensesOf(entry: Element): Map<Element, LiftSense> {
    const senses = new Map<Element, LiftSense>();
    const waiting = childrenOf(entry, "sense").map((element) => ({ element, parent: NO_SENSE }));
    for (const { element, parent } of waiting) {
      const [info] = childrenOf(element, "grammatical-info");
      const glosses = this.#formsOf(childrenOf(element, "gloss"));
      const definitions = this.#formsOf(childrenOf(childrenOf(element, "definition")[0], "form"));
      const sense = {
        ...parent,
        ...(info && this.#grammarOf(info)),
        glosses: glosses.length > 0 ? glosses : definitions,
      };
      senses.set(element, sense);
      for (const subsense of childrenOf(element, "subsense")) waiting.push({ element: subsense, parent: sense });
    }
    return senses;
  }

  #grammarOf(info: Element): Pick<LiftSense, "category" | "features" | "from"> {
    const { source } = this.#reporter;
    const span = source.span(source.text.lastIndexOf("<", info.start - 1), info.start);
    const traits = traitsOf(info);
    const features = [...traits].flatMap(([name, values]) => {
      if (name === "from-part-of-speech") return [];
      if (name === "inflection-feature") return values.flatMap((value) => inflectionFeatures(value, span));
      // These two are named after a category, as in `Noun-slot`.
      const label = /(?:from-)?(?:infl-class|slot)$/.exec(name)?.[0] ?? nameOf(name);
      return oneOf([label], values.map(nameOf), span);
    });
    return { category: tidy(info.attributes.value), features, from: traits.get("from-part-of-speech")?.[0] };
  }

  #formsOf(elements: readonly Element[]): Form[] {
    return elements.flatMap((form) => {
      const [holder = form] = childrenOf(form, "text");
      const text = tidy(holder.text);
      return text ? { language: form.attributes.lang ?? "", text, span: this.#reporter.span(holder) } : [];
    });
  }
}

const NO_SENSE: LiftSense = { category: undefined, gloss: undefined, features: [], glosses: [], from: undefined };

/** The values of an element's traits, by name. */
function traitsOf(element: Element): Map<string, string[]> {
  const traits = new Map<string, string[]>();
  for (const { attributes } of childrenOf(element, "trait")) {
    const [name, value] = [tidy(attributes.name), tidy(attributes.value)];
    if (name && value && !traits.get(name)?.push(value)) traits.set(name, [value]);
  }
  return traits;
}

function morphTypeOf(element: Element): string | undefined {
  const traits = traitsOf(element);
  return (traits.get("morph-type") ?? traits.get("MorphType"))?.[0].toLowerCase();
}

/** The same relation also leads from a compound to its parts, whose senses it does not share. */
function isVariantRelation(relation: Element): boolean {
  const { type } = relation.attributes;
  return type === "main" || (type === "_component-lexeme" && !traitsOf(relation).has("complex-form-type"));
}

/** A form with the marks of its morph type. If it has no type, its hyphens tell. */
function wordOf({ text, span }: Form, morphType = typeByHyphens(text)) {
  const { before = "", after = "", category: affix } = MORPH_TYPES.get(morphType) ?? {};
  const isBound = morphType.startsWith("bound ");
  const bare = isBound ? text.replace(/^\*(?=.)/, "") : text;
  return { text: (/^[-=]/.test(bare) ? "" : before) + bare + (/[-=]$/.test(bare) ? "" : after), span, affix, isBound };
}

function typeByHyphens(form: string): string {
  if (/^-[^-]/.test(form)) return form.endsWith("-") ? "infix" : "suffix";
  return /[^-]-$/.test(form) ? "prefix" : "stem";
}

/** The equations of a structure such as `{Infl}[agr:{Agr}[number:sg person:3] tense:past]`. Its types are left out. */
function inflectionFeatures(written: string, span: Span): Constraint[] {
  const equations: Constraint[] = [];
  const path: string[] = [];
  const pairs = written.replace(/\{[^{}]*\}/g, "").matchAll(/([^\s:[\]]+)(?: ?: ?(\[|[^\s[\]]+))?|\]/g);
  for (const [, label, value] of pairs) {
    if (label === undefined) path.pop();
    else if (value === "[") path.push(nameOf(label));
    else if (value !== undefined) equations.push(oneOf([...path, nameOf(label)], [nameOf(value)], span));
  }
  return equations;
}
