/**
 * Source text: decoding, positions, diagnostics and the error classes.
 * @module text
 */
export { decode, decodeNarrow, sniffUtf16, strayCharacter } from "./decode.ts";
export { type Diagnostic, formatDiagnostic, formatPlace, formatSpan, Repeats, summarise } from "./diagnostic.ts";
export { LimitError, type LimitName, PatrError, SourceError } from "./errors.ts";
export { nearest } from "./nearest.ts";
export { type Position, Source, type Span } from "./source.ts";
export { displayWidth, normalise } from "./unicode.ts";
