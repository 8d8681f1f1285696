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

type Table = readonly [priority: number, type: string, names: string][];

const STANDARD: Table = [
  [1200, "xfx", ":- --> =>"],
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

/** Operators of SWI-Prolog and Quintus. Some are words that a grammar may well have, so they are only a last resort. */
const OF_OTHER_SYSTEMS: Table = [
  [DECLARATION_PRIORITY, "fx", "public mode module_transparent thread_local volatile record"],
  [800, "xfx", ":="],
  [700, "xfx", "as"],
  [1, "fx", "$"],
];

const FIXITIES = ["prefix", "infix", "postfix"] as const;

export const fixityOf = (type: string): Fixity =>
  type.length === 3 ? "infix" : type.startsWith("f") ? "prefix" : "postfix";

/** The operators of one module. */
export class Operators {
  readonly prefix = new Map<string, Operator>();
  readonly infix = new Map<string, Operator>();
  readonly postfix = new Map<string, Operator>();
  /** What has been declared for this table itself, by fixity and name. */
  readonly #declared = new Map<string, [name: string, priority: number, type: string]>();
  readonly #parent: Operators | undefined;
  readonly #heirs: Operators[] = [];

  constructor(parent?: Operators) {
    this.#parent = parent;
    if (parent) this.#copy(parent);
    else this.#fill(STANDARD);
  }

  /** A table that has this one's operators, now and later, except where it declares its own. */
  heir(): Operators {
    const heir = new Operators(this);
    this.#heirs.push(heir);
    return heir;
  }

  /** Priority 0 removes the operator. */
  set(name: string, priority: number, type: string): void {
    const key = `${fixityOf(type)} ${name}`;
    this.#declared.set(key, [name, priority, type]);
    const tables: Operators[] = [this];
    for (const table of tables) {
      table.#put(name, priority, type);
      tables.push(...table.#heirs.filter((heir) => !heir.#declared.has(key)));
    }
  }

  has(name: string): boolean {
    return this.infix.has(name) || this.prefix.has(name) || this.postfix.has(name);
  }

  /** Whether the program has declared this infix operator, here or in a table that this one inherits from. */
  isDeclared(name: string): boolean {
    return this.#declared.has(`infix ${name}`) || this.#parent?.isDeclared(name) === true;
  }

  /** For a clause that cannot be read otherwise: these operators, with those of other systems and of other modules. */
  lenient(): Operators {
    const lenient = new Operators();
    lenient.#fill(OF_OTHER_SYSTEMS);
    let root: Operators = this;
    while (root.#parent) root = root.#parent;
    const tables = [root];
    for (const table of tables) tables.push(...table.#heirs);
    for (const table of [...tables, this]) for (const declared of table.#declared.values()) lenient.#put(...declared);
    lenient.#copy(this);
    return lenient;
  }

  #fill(table: Table): void {
    for (const [priority, type, names] of table) for (const name of names.split(" ")) this.#put(name, priority, type);
  }

  #copy(other: Operators): void {
    for (const fixity of FIXITIES) for (const [name, operator] of other[fixity]) this[fixity].set(name, operator);
  }

  #put(name: string, priority: number, type: string): void {
    const left = type.startsWith("y") ? priority : priority - 1;
    const right = type.endsWith("y") ? priority : priority - 1;
    if (priority === 0) this[fixityOf(type)].delete(name);
    else this[fixityOf(type)].set(name, { priority, type, left, right });
  }
}
