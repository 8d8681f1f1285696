// Reads the AT&T text that foma, HFST and lttoolbox write. The file says neither which of them wrote it nor which column
// is the written word, so both are guessed.
import { type Diagnostic, lazyPattern, type Source, SourceError } from "@patr/text";
import { EPSILON, flagOf, isTag, RESERVED_SYMBOLS, Transducer } from "@patr/words";
import { AttLines, type Section } from "./lines.ts";
import type { Surface } from "./surface.ts";

const GREEK = lazyPattern(String.raw`\p{sc=Greek}`);

/** Throws a `SourceError` if the file has faults. */
export function readAtt(source: Source, surface?: Surface): { transducers: Transducer[]; warnings: Diagnostic[] } {
  const lines = new AttLines(source);
  const { sections, errors } = lines;
  if (errors.length === 0 && !sections.some(({ finals }) => finals.size > 0)) {
    const message = "this transducer has no final state, so it accepts no word: the file may have been cut short";
    errors.push({ severity: "error", message, span: source.span(source.text.trimEnd().length) });
  }
  if (errors.length > 0) throw new SourceError(errors);
  const warnings = lines.hasEpsilonSymbol ? [] : readGreekEpsilon(source, lines);
  const side = surface ?? guessSurface(lines);
  const transducers = sections.map(
    ({ input, output, ...rest }) =>
      new Transducer(
        side === "input" ? { ...rest, surface: input, lexical: output } : { ...rest, surface: output, lexical: input },
      ),
  );
  return { transducers, warnings };
}

/** lt-print writes epsilon as the Greek letter. It ends its lines in tabs, but an editor may have taken those away. */
function readGreekEpsilon(source: Source, { sections, hasTrailingTabs }: AttLines): Diagnostic[] {
  const isOtherGreek = (symbol: string) => symbol !== "ε" && GREEK().test(symbol);
  const withEpsilon = sections.filter(({ symbols }) => symbols.includes("ε"));
  const hasGreek = withEpsilon.length > 0 && sections.some(({ symbols }) => symbols.some(isOtherGreek));
  if (hasGreek && !hasTrailingTabs) return [];
  for (const { symbols, input, output } of withEpsilon) {
    const letter = symbols.indexOf("ε");
    for (const column of [input, output])
      for (let arc = 0; arc < column.length; arc++) if (column[arc] === letter) column[arc] = EPSILON;
  }
  if (!hasGreek) return [];
  const start = withEpsilon[0].firstUses[withEpsilon[0].symbols.indexOf("ε")];
  const message =
    "ε is read as the empty symbol, though this analyser has Greek letters: lt-print -H tells the two apart";
  return [{ severity: "warning", message, span: source.span(start, start + 1) }];
}

/** The surface is the side with fewer tags. Failing that, it is foma's if there are no weights, since only foma writes none. */
function guessSurface({ sections, hasWeightColumn }: AttLines): Surface {
  const surplus = sections.reduce(
    (sum, section) => sum + tagsIn(section, section.input) - tagsIn(section, section.output),
    0,
  );
  return surplus < 0 || (surplus === 0 && hasWeightColumn) ? "input" : "output";
}

/** How many different tags a column has. */
function tagsIn({ symbols }: Section, column: Int32Array): number {
  const isUsed = new Uint8Array(symbols.length);
  for (let arc = 0; arc < column.length; arc++) isUsed[column[arc]] = 1;
  return symbols.filter(
    (text, symbol) => isUsed[symbol] && symbol >= RESERVED_SYMBOLS.length && isTag(text) && !flagOf(text),
  ).length;
}
