import { generate } from "@patr/api";
import { LimitError, PatrError } from "@patr/text";
import { GENERATE_TIMEOUT, type GenerateOptions, MAX_GENERATED_WORDS } from "@patr/tools";
import type { Command } from "commander";
import { addGrammarFlags, type GrammarFlags, grammarFrom, positive, wholeNumber } from "../flags.ts";
import { FAILED, type Terminal } from "../terminal.ts";
import { warnIfImpure, warnIfOverridden, warnIfWordless, warnIfWrongStart } from "../warnings.ts";

interface Flags extends GrammarFlags, GenerateOptions {
  readonly count: number;
  readonly random?: boolean;
}

const MAX_SEED = 2 ** 32 - 1;

export function define(command: Command, terminal: Terminal): void {
  addGrammarFlags(command)
    .option("-n, --count <n>", "how many sentences", wholeNumber(1), 20)
    .option("--random", "at random, not the shortest first")
    .option("--seed <n>", "at random, and the same each time", wholeNumber(0, MAX_SEED))
    .option("--min-words <n>", "the fewest words in a sentence", wholeNumber(0, MAX_GENERATED_WORDS), 1)
    .option("--max-words <n>", "the most words in a sentence", wholeNumber(0, MAX_GENERATED_WORDS))
    .option("--timeout <seconds>", "the time that finding one sentence may take", positive, GENERATE_TIMEOUT)
    .action((flags: Flags) => run(terminal, flags));
}

async function run(terminal: Terminal, flags: Flags): Promise<void> {
  const { count, random, minWords = 1, maxWords, timeout } = flags;
  if (maxWords !== undefined && maxWords < minWords)
    throw new PatrError("--max-words must not be less than --min-words");
  const grammar = await grammarFrom(terminal, flags);
  warnIfWordless(terminal, grammar, flags);
  warnIfImpure(terminal, grammar);
  warnIfWrongStart(terminal, grammar);
  const seed = flags.seed ?? (random ? Math.floor(Math.random() * 1_000_000) : undefined);
  if (seed !== flags.seed) terminal.warn(`--seed ${seed} gives these sentences again`);
  let given = 0;
  try {
    for (const sentence of generate(grammar, { seed, minWords, maxWords, timeout })) {
      await terminal.write(`${sentence}\n`);
      if (++given === count || terminal.sinceReaderLeft() !== undefined) return;
    }
    if (given > 0) return;
    warnIfOverridden(terminal, grammar);
    terminal.warn(
      `the grammar has no sentence of ${maxWords === undefined ? "any length that was tried (see --max-words)" : `${minWords} to ${maxWords} words`}`,
    );
  } catch (error) {
    // If there is no memory even for the first sentence, the grammar is refused.
    if (!(error instanceof LimitError) || (given === 0 && error.limit === "memory")) throw error;
    const lacksAdvice = error.limit === "timeout" && !error.message.includes("--timeout");
    terminal.warn(`stopped: ${error.message}${lacksAdvice ? " (--timeout raises it)" : ""}`);
  }
  process.exitCode = FAILED;
}
