export type Fixity = "prefix" | "infix" | "postfix";

export interface Operator {
  readonly priority: number;
  /** Such as `xfy`. */
  readonly type: string;
  /** The highest priority that each operand may have. */
  readonly left: number;
  readonly right: number;
}

export const MAX_PRIORITY = 1200;
export const DECLARATION_PRIORITY = 1150;
export const ARGUMENT_PRIORITY = 999;
export const OPERATOR_TYPES = ["fx", "fy", "xfx", "xfy", "yfx", "xf", "yf"];

const STANDARD: [priority: number, type: string, names: string][] = [
  [1200, "xfx", ":- -->"],
  [1200, "fx", ":- ?-"],
  [DECLARATION_PRIORITY, "fx", "dynamic discontiguous initialization meta_predicate multifile table"],
  [1100, "xfy", "; |"],
  [1050, "xfy", "-> *->"],
  [1000, "xfy", ","],
  [900, "fy", "\\+"],
  [700, "xfx", "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@="],
  [600, "xfy", ":"],
  [500, "yfx", "+ - /\\ \\/ xor"],
  [400, "yfx", "* / // mod rem div << >>"],
  [200, "xfx", "**"],
  [200, "xfy", "^"],
  [200, "fy", "- + \\"],
];

export const fixityOf = (type: string): Fixity =>
  type.length === 3 ? "infix" : type.startsWith("f") ? "prefix" : "postfix";

export class Operators {
  readonly prefix = new Map<string, Operator>();
  readonly infix = new Map<string, Operator>();
  readonly postfix = new Map<string, Operator>();

  constructor() {
    for (const [priority, type, names] of STANDARD) for (const name of names.split(" ")) this.set(name, priority, type);
  }

  /** Priority 0 removes the operator. */
  set(name: string, priority: number, type: string): void {
    const left = type.startsWith("y") ? priority : priority - 1;
    const right = type.endsWith("y") ? priority : priority - 1;
    if (priority === 0) this[fixityOf(type)].delete(name);
    else this[fixityOf(type)].set(name, { priority, type, left, right });
  }

  has(name: string): boolean {
    return this.infix.has(name) || this.prefix.has(name) || this.postfix.has(name);
  }
}
