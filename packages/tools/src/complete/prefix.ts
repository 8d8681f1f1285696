// The beginning of a sentence, as completion sees it.
import type { Token } from "@patr/grammar";

export interface Prefix {
  /** Its finished words, as they were typed. */
  readonly words: readonly string[];
  /** Its last word if no space follows that, and else nothing. */
  readonly unfinished: string;
  /** Whether it parses as it stands. Undefined if the parser passed a limit. */
  readonly isSentence: boolean | undefined;
  /** The tokens of its first `count` words. */
  tokensOf(count: number): readonly Token[];
  /** What was typed from the start of one word up to the start of another. Undefined if no pattern can go on from that. */
  textBetween(from: number, to: number): string | undefined;
  /** Whether its first `count` words parse with these after them. Undefined if the parser passed a limit. */
  parsesWith(count: number, more: readonly string[]): boolean | undefined;
}
