/**
 * A Prolog system to embed. It needs none of the rest of patrkit, and runs in a browser too.
 * @module patrkit/prolog
 */
export {
  type Answer,
  Compound,
  type Files,
  type ForeignPredicate,
  type ForeignResult,
  type Host,
  type Input,
  type Parameters,
  Prolog,
  PrologError,
  type PrologOptions,
  type Solution,
  type Value,
  Variable,
} from "@patr/prolog";
export { type Diagnostic, formatDiagnostic, PatrError, SourceError } from "@patr/text";
