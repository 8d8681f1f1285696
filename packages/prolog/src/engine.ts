import type { Cell } from "@patr/cells";
import { CodeSpace } from "./compiler/instructions.ts";
import { createInterpreter, type Interpreter } from "./compiler/interpreter.ts";
import { Database } from "./database/database.ts";
import { RetiredClauses } from "./database/retired.ts";
import { type Host, Streams } from "./io/streams.ts";
import { Loader } from "./loader/loader.ts";
import { Ball } from "./machine/exceptions.ts";
import { type Code, Machine } from "./machine/machine.ts";
import { type Query, withQuery } from "./machine/query.ts";
import { TableSpace } from "./machine/tabling.ts";
import { capacityFor } from "./memory/size.ts";
import { describeBall } from "./messages.ts";
import { DEFAULT_SETTINGS, type Settings } from "./settings.ts";
import type { Operators } from "./syntax/operators.ts";
import { bytesOfCells, instantiate, record, type TermRecord } from "./terms/record.ts";

/** All the state of one Prolog system. */
export class Engine extends Machine {
  readonly settings: Settings;
  readonly streams: Streams;
  readonly cpuTime: () => number;
  readonly database: Database = new Database(this);
  readonly retired: RetiredClauses = new RetiredClauses(this);
  readonly loader: Loader = new Loader(this);
  readonly codeSpace = new CodeSpace(this.registers);
  readonly interpreter: Interpreter;
  /** The flags that a program has created, and those of other systems that it has set to no effect. */
  readonly otherFlags = new Map<string, TermRecord>();
  /** Whether the flag `occurs_check` has ever been on. Until then, compiled clauses do not look at it. */
  compilesOccursCheck = false;
  /** The predicates of `format_predicate/2`, by the letters of their directives. */
  readonly formatPredicates = new Map<string, TermRecord>();
  readonly conversions = new Map<string, string>();
  ignoresInvisible = false;
  /** The values of `nb_setval/2`. */
  readonly globals = new Map<Cell, TermRecord>();
  /** What `statistics/2` last read on each clock, in milliseconds. */
  readonly clockReadings = new Map<string, number>();
  tables = new TableSpace();
  /** The open queries whose segments are in place, lowest first. */
  readonly residents: Query[] = [];
  /** The queries at work, outermost first. */
  readonly running: Query[] = [];
  openQueries = 0;
  collections = 0;
  /** No compiled clause keeps a variable in a register from this one on. */
  registersUsed = 0;
  /** Called every few milliseconds while a query runs. It may stop the query by throwing an `Exit`. */
  onPause: (() => void) | undefined;
  /** Called with the words that are left whenever a traced grammar rule has accepted some. */
  onProgress: ((rest: Cell) => void) | undefined;
  readonly #ids = new Map<Code, number>();

  constructor(host: Host, memory: number, settings: Partial<Settings> = {}) {
    super(capacityFor(memory));
    this.settings = {
      ...DEFAULT_SETTINGS,
      nursery: Math.min(DEFAULT_SETTINGS.nursery, this.capacity >> 2),
      ...settings,
    };
    this.interpreter = createInterpreter(this);
    this.streams = new Streams(host, this.memory);
    this.cpuTime = host.cpuTime ?? (() => performance.now());
  }

  /** Those of the module that is being loaded, and otherwise those of `user`. */
  get operators(): Operators {
    return this.loader.module.operators;
  }

  abolishTables(): void {
    this.memory.release(bytesOfCells(this.tables.size));
    this.tables = new TableSpace();
  }

  runCleanup(handler: Cell): void {
    const copy = record(this, handler);
    const { streams } = this;
    const { failedWrites } = streams;
    try {
      withQuery(this, (query) => query.pose(instantiate(this, copy)).next());
    } catch (thrown) {
      // The exception that is on its way takes precedence.
      if (!(thrown instanceof Ball)) throw thrown;
      if (streams.failedWrites === failedWrites) return;
      streams.hasLostOutput = true;
      streams.warn(describeBall(this, thrown));
    }
  }

  idOf(code: Code): number {
    if (!this.#ids.has(code)) this.#ids.set(code, this.register(code));
    return this.#ids.get(code) as number;
  }
}
