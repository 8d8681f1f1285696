/** What a parser has done, over all its sentences. */
export class Statistics {
  /** Unifications of a daughter with a phrase: those that were run, and those of them that failed. */
  unifications = 0;
  failures = 0;
  /** The quick checks that failed. One may save unifying with several rules that want the same category. */
  filtered = 0;
  edges = 0;
  cellsCopied = 0;
  updateRecords = 0;
}
