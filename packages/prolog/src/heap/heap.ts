import {
  ATT,
  addressOf,
  type Cell,
  type Cells,
  isAtom,
  LIST,
  pointer,
  REF,
  STRUCT,
  smallInteger,
  TAG_MASK,
  tagOf,
} from "@patr/cells";
import { defaultFlags } from "../flags.ts";
import { NoRoomError } from "../memory/size.ts";
import { BYTES_PER_ENTRY, MemoryWatch, STRIDE } from "../memory/watch.ts";
import { resourceError, type Shape } from "./errors.ts";
import { ALERT, BASE, H, LIMIT, REGISTER_COUNT, type Registers, TR, WOKEN } from "./registers.ts";
import { DOT, known, NIL, Symbols } from "./symbols.ts";

const WAKE = known("$wake", 2);

const VARIABLE_TAGS = (1 << REF) | (1 << ATT);

/** Whether a dereferenced cell is a variable, plain or attributed. It is short, so that V8 always inlines it. */
export const isVariable = (cell: Cell): boolean => ((1 << (cell & TAG_MASK)) & VARIABLE_TAGS) !== 0;

export const isAttributed = (cell: Cell): boolean => tagOf(cell) === ATT;

/** Whether a dereferenced cell is a list cell or a structure in its ordinary form. */
export const isStructure = (cell: Cell): boolean => tagOf(cell) >= STRUCT;

export function dereference(cells: Cells, cell: Cell): Cell {
  while (isVariable(cell)) {
    const next = cells[addressOf(cell)];
    if (next === cell) break;
    cell = next;
  }
  return cell;
}

// The trail holds two kinds of entry, and can be read in both directions.
//
//   a binding       | the variable, tagged REF |
//   an assignment   | address, tagged ATT | old contents | address, tagged ATT |
export const ASSIGNMENT_SIZE = 3;

/**
 * Terms, and the trail that undoes changes to them. Every variable lives here, and address 0 is never used.
 *
 *   variable             | REF to itself |
 *   attributed variable  | ATT to itself | attributes |
 *   list cell            | head | tail |
 *   structure            | functor | argument | ...
 *
 * The collector runs only between predicates, so a built-in may hold cells for as long as it runs.
 */
export abstract class Heap {
  readonly memory = new MemoryWatch();
  readonly symbols = new Symbols(this.memory);
  // Declared, so that they are written only once, which lets V8 take them for constants.
  /** Above the registers lies the code space. */
  declare readonly registers: Registers;
  declare readonly cells: Cells;
  declare readonly trail: Cells;
  /** The memory limit, in cells. */
  readonly capacity: number;
  /** How far `allocate` may go: the capacity, but for the moment when an error term is built. */
  ceiling: number;
  readonly flags = defaultFlags();

  /** The arrays never grow, which would halve the speed. Their pages cost nothing until they are touched. */
  constructor(capacity: number) {
    this.capacity = this.ceiling = capacity;
    this.registers = this.reserve(REGISTER_COUNT + capacity);
    // Clauses allocate without checking, between one interrupt and the next.
    this.cells = this.reserve(capacity + 2 * REGISTER_COUNT);
    // A cell is bound at most once, and `assign` keeps to a quarter.
    this.trail = this.reserve(this.cells.length + (capacity >> 2));
  }

  /** The pages are not touched until they are used, but a system may cap what is merely reserved. */
  reserve<Kind extends Int32Array = Int32Array>(cells: number): Kind {
    try {
      return new Int32Array(cells) as Kind;
    } catch (cause) {
      throw new NoRoomError(this.capacity, { cause });
    }
  }

  deref(cell: Cell): Cell {
    return dereference(this.cells, cell);
  }

  allocate(size: number): number {
    const address = this.registers[H];
    if (address + size > this.ceiling) throw resourceError("memory");
    this.registers[H] = address + size;
    return address;
  }

  /** Binds an unbound variable. If it has attributes, their goals run before the next goal does. */
  bind(variable: Cell, value: Cell): void {
    const address = addressOf(variable);
    if (tagOf(variable) === ATT) {
      this.assign(address, value);
      this.wake(this.struct(WAKE, [this.cells[address + 1], value]));
    } else {
      this.cells[address] = value;
      this.trail[this.registers[TR]++] = variable;
    }
  }

  wake(goal: Cell): void {
    const root = this.registers[BASE] + WOKEN;
    this.assign(root, this.cons(goal, this.cells[root]));
    this.registers[LIMIT] = ALERT;
  }

  /** Overwrites a cell until backtracking. */
  assign(address: number, value: Cell): void {
    const { trail, registers } = this;
    const top = registers[TR];
    if (top > registers[H] + (this.capacity >> 3)) {
      if (top > registers[H] + (this.capacity >> 2)) throw resourceError("memory");
      registers[LIMIT] = ALERT;
    }
    trail[top] = trail[top + 2] = pointer(ATT, address);
    trail[top + 1] = this.cells[address];
    registers[TR] = top + ASSIGNMENT_SIZE;
    this.cells[address] = value;
  }

  // The two busiest loops are closures, in which V8 takes the arrays for constants.
  /** The general case of `unify`. */
  abstract readonly unifyAny: (a: Cell, b: Cell) => boolean;
  /** Copies a record to `base`, taking every cell for a constant or a pointer, and gives its term. */
  abstract readonly relocate: (record: readonly Cell[], base: number) => Cell;

  /** Backtracking drops every cell from this address on. */
  abstract newSince(): number;

  /** Undoes every change since the trail's top was `mark`. */
  undo(mark: number): void {
    const { trail, cells } = this;
    for (let top = this.registers[TR]; top > mark; ) {
      const entry = trail[--top];
      if (tagOf(entry) === REF) cells[addressOf(entry)] = entry;
      else {
        cells[addressOf(entry)] = trail[top - 1];
        top -= ASSIGNMENT_SIZE - 1;
      }
    }
    this.registers[TR] = mark;
  }

  atom(name: string): Cell {
    return this.symbols.atom(name);
  }

  variable(): Cell {
    const address = this.allocate(1);
    this.cells[address] = pointer(REF, address);
    return this.cells[address];
  }

  cons(head: Cell, tail: Cell): Cell {
    const address = this.allocate(2);
    this.cells[address] = head;
    this.cells[address + 1] = tail;
    return pointer(LIST, address);
  }

  list(items: ArrayLike<Cell>, tail: Cell = NIL): Cell {
    const start = this.allocate(2 * items.length);
    for (let i = items.length - 1; i >= 0; i--) {
      this.cells[start + 2 * i] = items[i];
      this.cells[start + 2 * i + 1] = tail;
      tail = pointer(LIST, start + 2 * i);
    }
    return tail;
  }

  /** Its arguments are `arity` of the cells in `args`, from `first` on. */
  struct(functor: Cell, args: ArrayLike<Cell>, first = 0, arity: number = args.length): Cell {
    if (arity === 0) return functor;
    if (functor === DOT) return this.cons(args[first], args[first + 1]);
    const address = this.allocate(arity + 1);
    this.cells[address] = functor;
    for (let i = 0; i < arity; i++) this.cells[address + 1 + i] = args[first + i];
    return pointer(STRUCT, address);
  }

  /** A structure named by an atom. */
  compound(name: Cell, args: ArrayLike<Cell>): Cell {
    return this.struct(this.symbols.functor(name, args.length), args);
  }

  build(shape: Shape): Cell {
    if (typeof shape === "number") return shape;
    if (typeof shape === "string") return this.atom(shape);
    if (shape === null) return this.variable();
    const [name, ...args] = shape;
    const cells = args.map((arg) => this.build(arg));
    return this.compound(this.atom(name), cells);
  }

  /** `Name/Arity` */
  indicator(functor: Cell): Shape {
    return ["/", this.symbols.atomOf(functor), smallInteger(this.symbols.arityOf(functor))];
  }

  /** The functor of an atom or an ordinary structure, and 0 for any other term. */
  functorOf(term: Cell): Cell {
    if (tagOf(term) === STRUCT) return this.cells[addressOf(term)];
    return tagOf(term) === LIST ? DOT : isAtom(term) ? term : (0 as Cell);
  }

  /** The number of arguments of an ordinary structure, and 0 for any other term. */
  arityOf(term: Cell): number {
    return tagOf(term) === STRUCT ? this.symbols.arityOf(this.cells[addressOf(term)]) : tagOf(term) === LIST ? 2 : 0;
  }

  /** An argument of an ordinary structure, counted from 0, and dereferenced. */
  arg(term: Cell, index: number): Cell {
    return this.deref(this.cells[firstArgument(term) + index]);
  }

  args(term: Cell): Cell[] {
    const args: Cell[] = [];
    const arity = this.arityOf(term);
    // Callers make an object or two for each.
    if (arity > STRIDE) this.memory.use(BYTES_PER_ENTRY * arity);
    for (let i = 0; i < arity; i++) args.push(this.arg(term, i));
    return args;
  }
}

/** The address of the first argument of a list cell or a structure. */
export const firstArgument = (term: Cell): number => addressOf(term) + (tagOf(term) === STRUCT ? 1 : 0);
