// A definite clause grammar, which the Prolog core reads and runs.
import { type Entry, type Grammar, wordKey } from "@patr/grammar";
import { Dcg, type DcgResult, type DcgStart, type Files, type PureGrammar, type StartAdvice } from "@patr/prolog";
import { type Diagnostic, normalise, type Source } from "@patr/text";
import { entryOf, modelOfPure, startOf } from "./model.ts";

/** The program is loaded afresh once sentences have brought this many symbols, so that a stream may be of any length. */
const MAX_NEW_SYMBOLS = 1 << 18;

/** What a DCG makes of one sentence. */
export interface DcgAnswer {
  readonly count: number;
  /** The start nonterminal, with its arguments as one of the parses binds them. */
  result(rank: number): DcgResult;
  /** The words, as typed, that the program never mentions, if parsing stopped at one of them. */
  readonly unknown: readonly string[];
  /** Why there is no parse, and which other start may be meant. */
  readonly reason: string | undefined;
  /** The second part of that alone. */
  readonly advice?: string;
  readonly warnings: readonly Diagnostic[];
}

/** A DCG as the chart has it. */
export interface ChartedDcg extends Pick<PureGrammar, "impurities" | "undefinedCalls" | "incomplete"> {
  readonly model: Grammar;
  /** Whether the words of the model are the characters of a sentence. */
  readonly readsCharacters: boolean;
  /** Says which other start may be meant, if none was named and the rules are built up to another than the first. */
  readonly startAdvice: string | undefined;
  /** The entries of a word that the model does not list. It has some if a rule takes any word. */
  entriesFor(word: string): Entry[];
}

/** The models of the programs that have been translated, which the grammars for different starts share. */
const models = new WeakMap<PureGrammar, Omit<Grammar, "start">>();

/** A program with a start and a way of matching words. Those that are derived from one another share the program. */
export class DcgGrammar {
  readonly warnings: readonly Diagnostic[];
  readonly #program: () => Dcg;
  readonly #startText: string | undefined;
  readonly #keyOf: (word: string) => string;
  /** The program's words, by their keys. */
  readonly #listed = new Map<string, string>();
  #dcg: Dcg;
  #start: DcgStart;

  private constructor(program: () => Dcg, startText: string | undefined, keyOf: (word: string) => string) {
    this.#program = program;
    this.#startText = startText;
    this.#keyOf = keyOf;
    this.#dcg = program();
    this.#start = this.#readStart();
    this.warnings = this.#dcg.warnings;
    for (const word of this.#dcg.words) this.#listed.set(keyOf(word), word);
  }

  /** `files` are the other files that the program may load. */
  static read(source: Source, files?: Files): DcgGrammar {
    let dcg = new Dcg(source, files);
    const program = (): Dcg => {
      if (dcg.newSymbols > MAX_NEW_SYMBOLS) dcg = new Dcg(source, files);
      return dcg;
    };
    return new DcgGrammar(program, undefined, wordKey);
  }

  withStart(text: string): DcgGrammar {
    return new DcgGrammar(this.#program, text, this.#keyOf);
  }

  /** One in which a typed word matches a word of the program that has the same key. */
  withKeys(keyOf: (word: string) => string): DcgGrammar {
    return new DcgGrammar(this.#program, this.#startText, keyOf);
  }

  words(): Iterable<string> {
    return this.#listed.keys();
  }

  /** Translates it. Its words are listed as the program spells them. */
  onChart(): ChartedDcg {
    const { grammar, start, span } = this.#dcg.purified(this.#start);
    const shared = models.get(grammar) ?? modelOfPure(grammar);
    models.set(grammar, shared);
    const { impurities, undefinedCalls, incomplete } = grammar;
    const advice = this.#startText === undefined ? this.#dcg.adviseStart() : undefined;
    return {
      model: { ...shared, start: startOf(start, this.#startText === undefined, span) },
      impurities,
      undefinedCalls,
      incomplete,
      readsCharacters: this.#dcg.readsCharacters,
      startAdvice: advice && `the start is ${advice.taken}, from the first rule: ${flagFor(advice)} may be meant`,
      entriesFor: (word) => grammar.openRulesFor(normalise(word)).map(entryOf),
    };
  }

  /** Throws a `LimitError` if it runs out of time or memory. */
  parse(typed: readonly string[], timeout: number, firstOnly = false): DcgAnswer {
    if (this.#dcg !== this.#program()) {
      this.#dcg = this.#program();
      this.#start = this.#readStart();
    }
    const words = typed.map((word) => this.#spelled(word));
    const { count, result, accepted, warnings } = this.#dcg.parse(this.#start, words, timeout, firstOnly);
    // A rule may accept any word, so one that the program never mentions is only unknown if parsing stops at it.
    const stopsAtUnknown = accepted < typed.length && this.#isUnknown(typed[accepted]);
    const unknown = stopsAtUnknown ? typed.slice(accepted).filter((word) => this.#isUnknown(word)) : [];
    if (count > 0) return { count, result, unknown, warnings, reason: undefined };
    const advice = this.#startText === undefined ? this.#dcg.adviseStart(words) : undefined;
    // A word that another start accepts is not unknown.
    const reason = reasonFor(typed, accepted) + (advice ? `; ${adviceOn(advice)}` : "");
    return {
      count,
      result,
      unknown: advice?.parses ? [] : unknown,
      warnings,
      reason,
      advice: advice && adviceOn(advice),
    };
  }

  #readStart(): DcgStart {
    return this.#startText === undefined ? this.#dcg.start : this.#dcg.startAt(this.#startText);
  }

  /** A word as the program spells it, if the program has one with the same key, and otherwise as it looks. */
  #spelled(typed: string): string {
    const word = normalise(typed);
    if (this.#dcg.words.has(word)) return word;
    return this.#listed.get(this.#keyOf(word)) ?? word;
  }

  #isUnknown(typed: string): boolean {
    const word = this.#spelled(typed);
    return !this.#dcg.readsCharacters && !this.#dcg.words.has(word) && Number.isNaN(Number(word));
  }
}

/** `accepted` is the most words that any attempt got past. */
function reasonFor(words: readonly string[], accepted: number): string {
  if (accepted < words.length)
    return `the furthest word reached is "${words[accepted]}" (word ${accepted + 1}), which no rule accepts there`;
  const ending = "the sentence ends too soon";
  return accepted === words.length && accepted > 0 ? `${ending}, after "${words[accepted - 1]}"` : ending;
}

const flagFor = ({ better }: StartAdvice): string =>
  `--start ${/^[\w/:]+$/.test(better) ? better : JSON.stringify(better)}`;

function adviceOn(advice: StartAdvice): string {
  const outcome = advice.parses ? "would parse it" : "may be meant, though it gives no parse either";
  return `the start was ${advice.taken}, from the first rule: ${flagFor(advice)} ${outcome}`;
}
