import { type ChartedDcg, joinCharacters } from "@patr/formats";
import { addEntries } from "@patr/grammar";
import { LimitError, PatrError } from "@patr/text";
import { GENERATE_TIMEOUT, type GenerateOptions, generate as generateFrom, MAX_GENERATED_WORDS } from "@patr/tools";
import { chartedOf, isAccepted } from "../charted.ts";
import { type Grammar, insideOf, modelOf, startingAt } from "../grammar.ts";
import { Parser } from "../parser.ts";

/**
 * The sentences of a grammar, lazily, and each once: there may be no end to them. Asking for the next throws a
 * {@link LimitError} if it is not found in time. `start` is a category to use in place of the grammar's.
 */
export function generate(
  grammar: Grammar,
  options: GenerateOptions & { readonly start?: string } = {},
): Generator<string> {
  const { seed, minWords, maxWords, timeout, start } = options;
  for (const [name, words] of Object.entries({ minWords, maxWords })) {
    if (words !== undefined && !(Number.isInteger(words) && words >= 0 && words <= MAX_GENERATED_WORDS))
      throw new PatrError(`${name} must be a whole number from 0 to ${MAX_GENERATED_WORDS}, not ${words}`);
  }
  if (seed !== undefined && !Number.isInteger(seed)) throw new PatrError(`seed must be a whole number, not ${seed}`);
  if (timeout !== undefined && !(timeout > 0)) throw new PatrError(`timeout must be a number above 0, not ${timeout}`);
  const { keyOf, matchers } = insideOf(grammar);
  const started = startingAt(grammar, start);
  const charted = chartedOf(started);
  if (charted) return generateFromDcg(started, charted, options);
  const model = modelOf(started, "generating");
  // Of all that a pattern matches, only its example is generated.
  const examples = matchers.flatMap((matcher) => matcher.entriesFor(matcher.example() ?? "") ?? []);
  return generateFrom(examples.length > 0 ? addEntries(model, examples, keyOf) : model, options, keyOf);
}

/** The chart ignores what is impure, so Prolog has the last word on each sentence. */
function* generateFromDcg(grammar: Grammar, charted: ChartedDcg, options: GenerateOptions): Generator<string> {
  const { timeout = GENERATE_TIMEOUT } = options;
  const isLoose = charted.impurities.some(({ leavesOut }) => !leavesOut);
  const parser = new Parser(grammar, { best: true, timeout });
  let deadline = performance.now() + 1000 * timeout;
  for (const words of generateFrom(charted.model, options, insideOf(grammar).keyOf)) {
    const sentence = charted.readsCharacters ? joinCharacters(words) : words;
    if (!isLoose || isAccepted(() => parser.parse(charted.readsCharacters ? [sentence] : sentence))) {
      yield sentence;
      deadline = performance.now() + 1000 * timeout;
    } else if (performance.now() > deadline)
      throw new LimitError("timeout", `Prolog has rejected every sentence of the chart for ${timeout} s`);
  }
}
