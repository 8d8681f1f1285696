// Finds the tags that a transducer can write, and which of them can be a word's first, and so its category.
import { isTag } from "./symbols.ts";
import { ARC_SIZE, FIRST_ARC, LEXICAL, TARGET, type Transducer } from "./transducer.ts";

export interface TagUse {
  readonly symbol: number;
  readonly isFirst: boolean;
  readonly isLater: boolean;
}

/** It visits each state twice at most: before the first tag of a word, and after it. Flags are not obeyed. */
export function tagsOf(transducer: Transducer): TagUse[] {
  const { symbols, states, arcs } = transducer;
  const tags = symbols.map((text, symbol) => transducer.isOrdinary(symbol) && isTag(text));
  const boundaries = symbols.map((text) => text === "+" || text.endsWith("#"));
  const uses = [new Set<number>(), new Set<number>()];
  const seen = new Uint8Array(2 * states.length).fill(1, 0, 1);
  for (const waiting = [0]; waiting.length > 0; ) {
    const visit = waiting.pop() as number;
    const [state, isTagged] = [visit >> 1, visit & 1];
    for (let arc = states[state + FIRST_ARC]; arc < transducer.endOfArcs(state); arc += ARC_SIZE) {
      const symbol = arcs[arc + LEXICAL];
      if (tags[symbol]) uses[isTagged].add(symbol);
      const next = 2 * arcs[arc + TARGET] + (boundaries[symbol] ? 0 : tags[symbol] ? 1 : isTagged);
      if (!seen[next]) waiting.push(next);
      seen[next] = 1;
    }
  }
  const [first, later] = uses;
  const written = [...new Set([...first, ...later])].sort((a, b) => a - b);
  return written.map((symbol) => ({ symbol, isFirst: first.has(symbol), isLater: later.has(symbol) }));
}
