/**
 * The Prolog core, which hosts DCGs.
 * @module prolog
 */
export { PrologError } from "./embed/errors.ts";
export type { ForeignPredicate, ForeignResult, Solution } from "./embed/foreign.ts";
export { type Answer, type Parameters, Prolog, type PrologOptions } from "./embed/prolog.ts";
export { endOfClause, Halt, type Progress, Session } from "./embed/session.ts";
export { Compound, type Input, type Value, Variable } from "./embed/values.ts";
export { Dcg, type DcgParses, type DcgResult, type StartAdvice } from "./grammar/dcg.ts";
export type { Impurity, PureGrammar, PurePhrase, PureRule, PureTerm } from "./grammar/pure/pure.ts";
export type { DcgStart } from "./grammar/starts.ts";
export type { Files, Host } from "./io/streams.ts";
export { NoRoomError } from "./memory/size.ts";
