/**
 * Source text: encodings, positions, diagnostics and the error classes. It also has the guard on memory that every stage uses.
 * @module text
 */
export { forFlags } from "./advice.ts";
export { type Diagnostic, formatDiagnostic, formatPlace, formatSpan, Repeats, summarise } from "./diagnostic.ts";
export { decode, decodeFile, encodingNamed, strayCharacter } from "./encoding/decode.ts";
export { Encoder } from "./encoding/encode.ts";
export { openText, type TextFile } from "./encoding/file.ts";
export { Revision } from "./encoding/revision.ts";
export { StreamDecoder } from "./encoding/stream.ts";
export { LimitError, type LimitName, PatrError, SourceError } from "./errors.ts";
export { capText, heapText, MemoryGuard } from "./memory/guard.ts";
export { dataSegment, generations, isMainThread, MB, WORKER_SHARE } from "./memory/process.ts";
export { editDistance, nearest } from "./nearest.ts";
export { lazyPattern } from "./pattern.ts";
export { type Position, Source, type Span, visibleSource } from "./source.ts";
export {
  codeOf,
  composed,
  displayWidth,
  findInvisible,
  INVISIBLE,
  needlessInvisible,
  normalise,
  replaceInvisible,
  revealed,
  withoutInvisible,
} from "./unicode.ts";
