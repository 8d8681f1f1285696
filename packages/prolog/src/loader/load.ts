// The state of one file while it is being loaded.
import type { Cell } from "@patr/cells";
import type { Diagnostic, Span } from "@patr/text";
import type { Clause, Predicate } from "../database/predicate.ts";
import type { Module } from "../modules/module.ts";
import type { TermRecord } from "../terms/record.ts";

export interface LoadOptions {
  /** Takes each error and warning as it is found. */
  readonly report: (diagnostic: Diagnostic) => void;
  /**
   * Sees each clause, with the grammar rule that it was made of, if any, and the module of its body. Rules are then
   * translated so as to report their progress.
   */
  readonly onClause?: (clause: Clause, span: Span, rule: Cell | undefined, module: Module) => void;
}

/** What is remembered of a file that has been loaded. */
export interface LoadedFile {
  /** The modules that it declares. */
  readonly modules: Module[];
  /** The clauses that it has added to multifile predicates, which loading it again replaces. */
  readonly sharedClauses: Clause[];
}

/** One file that is being loaded, with those that it includes. */
export interface Load extends LoadOptions, LoadedFile {
  readonly name: string;
  readonly identity: string;
  readonly predicates: Set<Predicate>;
  readonly initializations: [TermRecord, Span][];
  /** The clause at hand, and the module that it goes to. */
  span: Span;
  module: Module;
  checksSingletons: boolean;
  /** Whether to warn that text in double quotes is written as codes. A file is warned once. */
  checksQuotes: boolean;
}
