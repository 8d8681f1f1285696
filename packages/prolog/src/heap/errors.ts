import type { Cell } from "@patr/cells";

/** A term yet to be built: a cell, the name of an atom, or a name and its arguments. `null` is a new variable. */
export type Shape = Cell | string | null | readonly [string, ...Shape[]];

/**
 * What a built-in throws to raise `error(Formal, Context)`. It is no `Error`, since programs catch these in loops
 * and a JavaScript stack trace would be both slow and useless.
 */
export class Fault {
  readonly formal: Shape;
  /** By default, the built-in that was running. */
  readonly context: Shape | undefined;

  constructor(formal: Shape, context?: Shape) {
    this.formal = formal;
    this.context = context;
  }
}

export const instantiationError = (): Fault => new Fault("instantiation_error");
export const typeError = (type: string, culprit: Shape): Fault => new Fault(["type_error", type, culprit]);
export const domainError = (domain: string, culprit: Shape): Fault => new Fault(["domain_error", domain, culprit]);
export const existenceError = (kind: string, culprit: Shape): Fault => new Fault(["existence_error", kind, culprit]);
export const representationError = (limit: string): Fault => new Fault(["representation_error", limit]);
export const evaluationError = (what: string): Fault => new Fault(["evaluation_error", what]);
export const resourceError = (what: string): Fault => new Fault(["resource_error", what]);
export const syntaxError = (message: string): Fault => new Fault(["syntax_error", message]);
export const permissionError = (action: string, kind: string, culprit: Shape): Fault =>
  new Fault(["permission_error", action, kind, culprit]);
