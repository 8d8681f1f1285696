// The analyser of a session: what `load kimmo` has read so far.
import { readKimmoLexicon, readKimmoRules, readPatr } from "@patr/formats";
import type { Analyser, Grammar } from "@patr/grammar";
import { doubtsAboutUse, KimmoAnalyser, pathsBeside, WordGrammar } from "@patr/kimmo";
import { type Diagnostic, PatrError, type Source } from "@patr/text";
import { type Morpheme, Recogniser, type TwoLevelRules } from "@patr/words";
import type { KimmoPart, Settings } from "./settings.ts";

/** What it needs of its session. */
export interface KimmoHost {
  readonly settings: Settings;
  exists(name: string): boolean;
  /** Reads a file, and gives its full path too. */
  open(name: string): { source: Source; path: string };
  warn(warnings: readonly Diagnostic[]): void;
}

/** One of the three parts, with its file as it was named, and the paths of all that were read for it. */
interface Loaded<Content> {
  readonly name: string;
  readonly paths: readonly string[];
  readonly content: Content;
}

export class KimmoFiles {
  readonly #host: KimmoHost;
  #rules: Loaded<TwoLevelRules> | undefined;
  #lexicon: Loaded<{ main: Source; morphemes: readonly Morpheme[]; recogniser: Recogniser }> | undefined;
  #grammar: Loaded<Grammar> | undefined;

  constructor(host: KimmoHost) {
    this.#host = host;
  }

  /** The parts that are loaded, in the order in which they must be. */
  get parts(): { part: KimmoPart; name: string; paths: readonly string[] }[] {
    const all = Object.entries({ rules: this.#rules, lexicon: this.#lexicon, grammar: this.#grammar });
    return all.flatMap(([part, loaded]) => (loaded ? { ...loaded, part: part as KimmoPart } : []));
  }

  /** As in PC-PATR, the analyser is not asked unless it has a word grammar. */
  get isComplete(): boolean {
    return this.#grammar !== undefined;
  }

  /** A part is read in the light of those before it, so loading one discards those after it. */
  load(part: KimmoPart, name: string): void {
    if (part === "rules") this.#loadRules(name);
    else if (part === "lexicon") this.#loadLexicon(name);
    else this.#loadGrammar(name);
  }

  #loadRules(name: string): void {
    this.#rules = this.#lexicon = this.#grammar = undefined;
    const { source, path } = this.#host.open(name);
    const { rules, warnings } = readKimmoRules(source);
    this.#host.warn(warnings);
    this.#rules = { name, paths: [path], content: rules };
  }

  #loadLexicon(name: string): void {
    const rules = this.#rules?.content;
    if (!rules) throw new PatrError('"load kimmo lexicon" needs rules: "load kimmo rules" comes first');
    this.#lexicon = this.#grammar = undefined;
    const { source: main, path } = this.#host.open(name);
    const paths = [path];
    const { morphemes, warnings } = readKimmoLexicon(main, rules, (included) => {
      const places = pathsBeside(main, included);
      const file = this.#host.open(places.find((place) => this.#host.exists(place)) ?? places[0]);
      paths.push(file.path);
      return file.source;
    });
    this.#host.warn(warnings);
    this.#lexicon = { name, paths, content: { main, morphemes, recogniser: new Recogniser(rules, morphemes) } };
  }

  #loadGrammar(name: string): void {
    if (!this.#lexicon) throw new PatrError('"load kimmo grammar" needs a lexicon: "load kimmo lexicon" comes first');
    this.#grammar = undefined;
    const { source, path } = this.#host.open(name);
    const model = readPatr(source, { comment: this.#host.settings.fileComment });
    this.#host.warn(model.warnings);
    this.#grammar = { name, paths: [path], content: model };
  }

  /** An analyser under the present settings, if there is one to ask. */
  analysersFor(sentences: Grammar): Analyser[] {
    if (!this.#lexicon) return [];
    const { main, morphemes, recogniser } = this.#lexicon.content;
    this.#host.warn(doubtsAboutUse(main, this.#grammar?.content, sentences));
    if (!this.#grammar) return [];
    const { "promote-defaults": promoteDefaults, "top-down-filter": topDownFilter } = this.#host.settings.kimmo;
    const grammar = new WordGrammar(this.#grammar.content, morphemes, { promoteDefaults, topDownFilter });
    this.#host.warn(grammar.warnings);
    return [new KimmoAnalyser(main.name, recogniser, grammar, sentences)];
  }
}
