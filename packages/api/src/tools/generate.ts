import { addEntries } from "@patr/grammar";
import { PatrError } from "@patr/text";
import { type GenerateOptions, generate as generateFrom, MAX_GENERATED_WORDS } from "@patr/tools";
import { type Grammar, insideOf, modelOf, startingAt } from "../grammar.ts";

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
  const model = modelOf(startingAt(grammar, start), "generating");
  // Of all that a pattern matches, only its example is generated.
  const examples = matchers.flatMap((matcher) => matcher.entriesFor(matcher.example() ?? "") ?? []);
  return generateFrom(examples.length > 0 ? addEntries(model, examples, keyOf) : model, options, keyOf);
}
