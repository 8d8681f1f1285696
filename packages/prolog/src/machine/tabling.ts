// Tabling, by SLG resolution with local scheduling. The first call of a goal runs its clauses to the end, adding each
// answer to a table. A variant call meanwhile is suspended: its frames are recorded, up to the one that adds an answer,
// and run once for each answer there is. Tables that depend on one another are completed together, by the oldest.
//
// A suspended call fails for the time being, so a negation, a condition or a `findall/3` around it goes on as if it had
// no answer. That is right unless an answer later gets as far as the cut or the bag, and then it is an error.
//
// With modes (Guo and Gupta 2008), some arguments are left out of the call. The table then keeps one answer for each
// binding of the others, and a better answer supersedes it.
import { addressOf, type Cell, integerOf, pointer, smallInteger } from "@patr/cells";
import type { Predicate } from "../database/predicate.ts";
import type { Engine } from "../engine.ts";
import { permissionError, resourceError } from "../heap/errors.ts";
import { firstArgument, isAttributed } from "../heap/heap.ts";
import { ARGS, B, CHOICE, CONT, RUNNING } from "../heap/registers.ts";
import { known, NIL, PAIR } from "../heap/symbols.ts";
import { qualified, USER, unqualified } from "../modules/qualified.ts";
import {
  bytesOfCells,
  draftVariant,
  finish,
  instantiate,
  namesChoice,
  RECORD_OVERHEAD,
  record,
  type TermRecord,
} from "../terms/record.ts";
import { unify } from "../terms/unify.ts";
import { RecordSet } from "../terms/variants.ts";
import { callGoal } from "./call.ts";
import { frameCode, interrupt, isInterrupted } from "./interrupt.ts";
import { CHOICE_SIZE, type Code, DISCARD, FRAME_PARENT, fixedCode, UNTRIED } from "./machine.ts";

/** An answer gives a value to each variable of the call: `$answer(V1, ..., Vn)`. */
const TEMPLATE = known("$answer");

/** What a table takes while it is being filled, besides its records. */
const TABLE_BYTES = 800;

/** What stands in a table in place of an answer that has been superseded. */
const SUPERSEDED: TermRecord = [];

/** The arguments of a tabled predicate that are aggregated, and a list with the mode of each, such as `[min]`. */
export interface Modes {
  readonly positions: readonly number[];
  readonly list: TermRecord;
}

/** What a table with modes has besides its answers. */
interface Aggregation {
  readonly modes: TermRecord;
  /** The bindings that the answers have for the arguments without a mode, and the number of the best answer for each. */
  readonly keys: RecordSet;
  readonly best: number[];
  /** For each key, `Key-Values`, where the values are those of the best answer. */
  readonly values: TermRecord[];
}

interface Consumer {
  readonly table: Table;
  /** `[Template|Frame]` */
  readonly continuation: TermRecord;
  /** Whether its frames name a choice point, as those of a cut, a bag and a catcher do. */
  readonly mayCut: boolean;
  /** How many of the table's answers it has had. */
  consumed: number;
  isDue: boolean;
}

/** The tables of an engine, by their calls. */
export class TableSpace {
  readonly calls = new RecordSet();
  readonly complete: (readonly TermRecord[] | undefined)[] = [];
  /** In cells. */
  size = 0;
}

class Table {
  readonly space: TableSpace;
  readonly call: number;
  /** What frames know it by. */
  readonly id: number;
  readonly answers = new RecordSet();
  readonly consumers: Consumer[] = [];
  /** How many tables were incomplete, and how many consumers due, when this one was begun. */
  readonly depth: number;
  readonly dueBefore: number;
  size = 0;
  aggregation: Aggregation | undefined;

  constructor(space: TableSpace, call: number, evaluation: Evaluation) {
    this.space = space;
    this.call = call;
    this.id = evaluation.nextId++;
    this.depth = evaluation.incomplete.length;
    this.dueBefore = evaluation.due.length;
  }
}

/** The tables that one query is filling. No other query sees them until they are complete. */
export class Evaluation {
  /** Oldest first. */
  readonly incomplete: Table[] = [];
  /** The oldest table of each group that depend on one another. */
  readonly leaders: Table[] = [];
  /** Consumers with answers still to take. */
  readonly due: Consumer[] = [];
  readonly byId = new Map<number, Table>();
  readonly byCall = new Map<number, Table>();
  /** Where the incomplete tables belong, which `abolish_all_tables/0` must not change under them. */
  space: TableSpace | undefined;
  /** Whether no answer can rest on the failure of a call that is only suspended. */
  isSure = true;
  nextId = 0;

  begin(space: TableSpace, call: number): Table {
    const table = new Table(space, call, this);
    this.incomplete.push(table);
    this.leaders.push(table);
    this.byId.set(table.id, table);
    this.byCall.set(call, table);
    return table;
  }

  /** Takes off `table` and every newer one. */
  end(table: Table): Table[] {
    const ended = this.incomplete.splice(table.depth);
    while (this.leaders.length > 0 && this.leaders[this.leaders.length - 1].depth >= table.depth) this.leaders.pop();
    for (const { id, call } of ended) {
      this.byId.delete(id);
      this.byCall.delete(call);
    }
    this.isSure ||= this.incomplete.length === 0;
    return ended;
  }

  schedule(consumer: Consumer): void {
    if (!consumer.isDue) this.due.push(consumer);
    consumer.isDue = true;
  }
}

function charge(engine: Engine, table: Table, term: TermRecord): void {
  engine.memory.hold(bytesOfCells(term.length + RECORD_OVERHEAD));
  table.size += term.length + RECORD_OVERHEAD;
  table.space.size += term.length + RECORD_OVERHEAD;
  if (table.space.size > engine.capacity) throw resourceError("table_space");
}

function refund(engine: Engine, space: TableSpace, cells: number): void {
  space.size -= cells;
  if (space === engine.tables) engine.memory.release(bytesOfCells(cells));
}

const templateOf = (engine: Engine, variables: readonly Cell[], count: number): Cell =>
  engine.struct(engine.symbols.functor(TEMPLATE, count), variables, 0, count);

/** A copy of a call's arguments, with a new variable for each that has a mode. */
function withoutModed(engine: Engine, arity: number, { positions }: Modes): Cell[] {
  return Array.from({ length: arity }, (_, i) => (positions.includes(i) ? engine.variable() : engine.argument(i)));
}

export const tabledEntry = (predicate: Predicate, modes?: Modes): Code =>
  function entry(engine): Code {
    const { registers, query } = engine;
    const { arity, functor } = predicate;
    if (isInterrupted(engine)) return interrupt(engine, arity, entry);
    const { evaluation } = query;
    if (evaluation.incomplete.length === 0) evaluation.space = engine.tables;
    const space = evaluation.space as TableSpace;
    const goal = modes
      ? engine.struct(functor, withoutModed(engine, arity, modes))
      : engine.struct(functor, registers, ARGS, arity);
    const { name } = predicate.module;
    const draft = draftVariant(engine, name === USER ? goal : qualified(engine, name, goal));
    const { variables, variableCount } = draft;
    const call = space.calls.intern(draft);
    if (call === space.complete.length) space.complete.push(undefined);
    const answers = space.complete[call];
    if (answers?.length === 0) return engine.backtrack();
    const template = templateOf(engine, variables, variableCount);
    if (modes) askForModed(engine, modes, goal, template);
    if (answers) return returnAnswers(engine, template, answers);
    const incomplete = evaluation.byCall.get(call);
    if (incomplete) return suspend(engine, incomplete, template);

    const key = space.calls.records[call];
    const table = evaluation.begin(space, call);
    registers[ARGS] = template;
    const choice = engine.pushChoice(COMPLETE, 1);
    engine.guard({
      choice,
      release() {
        for (const abandoned of evaluation.end(table)) refund(engine, space, abandoned.size);
      },
    });
    engine.remember(choice, table);
    engine.memory.use(TABLE_BYTES);
    charge(engine, table, key);
    // The table is for every variant of the call, so the caller's attributes must not restrict it.
    const isCopied = modes !== undefined || engine.args(template).some(isAttributed);
    const plain = isCopied ? unqualified(engine, instantiate(engine, key)) : goal;
    const answer = isCopied ? templateOf(engine, draftVariant(engine, plain).variables, variableCount) : template;
    if (modes) aggregate(engine, table, modes, plain, answer);
    else engine.pushFrame(ADD_ANSWER, [smallInteger(table.id), answer]);
    for (let i = 0; i < arity; i++) registers[ARGS + i] = engine.cells[firstArgument(plain) + i];
    return predicate.body;
  };

const ADD_ANSWER = frameCode((engine, values) => {
  const { evaluation } = engine.query;
  const table = evaluation.byId.get(integerOf(engine.cells[values]));
  if (!table) return engine.backtrack();
  const count = table.answers.records.length;
  if (table.answers.intern(draftVariant(engine, engine.cells[values + 1], true)) === count) {
    charge(engine, table, table.answers.records[count]);
    for (const consumer of table.consumers) evaluation.schedule(consumer);
  }
  return engine.backtrack();
});

/** Has the answers unified with the caller's own arguments, in place of the new variables that the call was given. */
function askForModed(engine: Engine, { positions }: Modes, goal: Cell, template: Cell): void {
  const variables = engine.args(template);
  for (const i of positions)
    engine.cells[firstArgument(template) + variables.indexOf(engine.arg(goal, i))] = engine.argument(i);
}

/** Pushes the frames that combine each new answer of a call with the best so far, and keep the result. */
function aggregate(engine: Engine, table: Table, modes: Modes, goal: Cell, answer: Cell): void {
  table.aggregation = { modes: modes.list, keys: new RecordSet(), best: [], values: [] };
  const found = modes.positions.map((i) => engine.arg(goal, i));
  const combined = found.map(() => engine.variable());
  const variables = engine.args(answer);
  const key = engine.list(variables.filter((variable) => !found.includes(variable)));
  const best = variables.map((variable) => combined[found.indexOf(variable)] ?? variable);
  const [id, values] = [smallInteger(table.id), engine.list(combined)];
  engine.pushFrame(REPLACE_ANSWER, [id, key, values, templateOf(engine, best, best.length)]);
  engine.pushFrame(COMBINE, [id, key, values, engine.list(found)]);
}

// The values of both frames are the table's id, the key, the combined values, and then the answer or the values found.
const [KEY, COMBINED, LAST] = [1, 2, 3];

const COMBINE = frameCode((engine, at) => {
  const { cells, query } = engine;
  const aggregation = query.evaluation.byId.get(integerOf(cells[at]))?.aggregation;
  if (!aggregation) return engine.backtrack();
  const [key, combined, found] = [cells[at + KEY], cells[at + COMBINED], cells[at + LAST]];
  const earlier = aggregation.values[aggregation.keys.intern(draftVariant(engine, key))];
  if (!earlier) return engine.proceedIf(unify(engine, combined, found));
  const [modes, old] = [instantiate(engine, aggregation.modes), instantiate(engine, earlier)];
  return callGoal(engine, engine.build(["$combine", modes, key, old, found, combined]));
});

const REPLACE_ANSWER = frameCode((engine, at) => {
  const { cells, query } = engine;
  const table = query.evaluation.byId.get(integerOf(cells[at]));
  if (!table?.aggregation) return engine.backtrack();
  const { keys, best, values } = table.aggregation;
  const { records } = table.answers;
  const number = keys.intern(draftVariant(engine, cells[at + KEY]));
  const answer = finish(draftVariant(engine, cells[at + LAST], true));
  charge(engine, table, answer);
  if (values[number]) records[best[number]] = SUPERSEDED;
  values[number] = record(engine, engine.struct(PAIR, [cells[at + KEY], cells[at + COMBINED]]));
  best[number] = records.push(answer) - 1;
  for (const consumer of table.consumers) query.evaluation.schedule(consumer);
  return engine.backtrack();
});

/** The address that links the frames of a continuation to those of the call whose table it fills. */
function delimiter(engine: Engine, frame: Cell): number {
  while (engine.codeOf(frame) !== ADD_ANSWER && engine.codeOf(frame) !== REPLACE_ANSWER) frame = engine.parentOf(frame);
  return addressOf(frame) + FRAME_PARENT;
}

function suspend(engine: Engine, table: Table, template: Cell): Code {
  const { evaluation } = engine.query;
  const { leaders } = evaluation;
  while (leaders[leaders.length - 1].depth > table.depth) leaders.pop();
  // A call without variables has one answer at most.
  if (template === TEMPLATE && table.answers.records.length > 0 && evaluation.isSure) return engine.proceed();
  const frame = engine.registers[CONT];
  const link = delimiter(engine, frame);
  const parent = engine.cells[link];
  engine.cells[link] = NIL;
  let continuation: TermRecord;
  try {
    continuation = record(engine, engine.cons(template, frame));
  } finally {
    engine.cells[link] = parent;
  }
  const consumer = { table, continuation, mayCut: namesChoice(continuation), consumed: 0, isDue: false };
  table.consumers.push(consumer);
  if (consumer.mayCut) evaluation.isSure = false;
  if (table.answers.records.length > 0) evaluation.schedule(consumer);
  charge(engine, table, continuation);
  return engine.backtrack();
}

const LEAVE_CONSUMER = fixedCode((engine) => {
  engine.unguard();
  return engine.codes[DISCARD];
});

/** Makes it an error to cut back to the newest choice point. */
function forbidCut(engine: Engine, { space, call }: Table): void {
  engine.guard({
    choice: engine.pushChoice(LEAVE_CONSUMER, 0),
    release(byCut) {
      if (!byCut) return;
      const functor = engine.functorOf(unqualified(engine, instantiate(engine, space.calls.records[call])));
      engine.registers[RUNNING] = 0 as Cell;
      throw permissionError("cut", "incomplete_table", engine.indicator(functor));
    },
  });
}

/** Brings back a consumer's frames. The choice points that they named are gone, and a new one stands for them. */
function resume(engine: Engine, consumer: Consumer): Code {
  const { registers } = engine;
  const pair = instantiate(engine, consumer.continuation, pointer(CHOICE, registers[B] + CHOICE_SIZE + 1));
  const frame = engine.arg(pair, 1);
  engine.cells[delimiter(engine, frame)] = registers[CONT];
  registers[CONT] = frame;
  registers[ARGS] = engine.arg(pair, 0);
  engine.remember(engine.pushChoice(CONSUME, 1), consumer);
  return engine.backtrack();
}

/** Gives a consumer its next answer. */
const CONSUME = fixedCode((engine) => {
  const consumer = engine.recall<Consumer>(engine.restore());
  const { records } = consumer.table.answers;
  while (records[consumer.consumed] === SUPERSEDED) consumer.consumed++;
  if (consumer.consumed === records.length) return engine.codes[DISCARD];
  if (consumer.mayCut) forbidCut(engine, consumer.table);
  return giveAnswer(engine, engine.argument(0), records[consumer.consumed++]);
});

function giveAnswer(engine: Engine, template: Cell, record: TermRecord): Code {
  const { cells } = engine;
  const answer = instantiate(engine, record);
  for (let i = 1, arity = engine.arityOf(template); i <= arity; i++) {
    if (!unify(engine, cells[addressOf(template) + i], cells[addressOf(answer) + i])) return engine.backtrack();
  }
  return engine.proceed();
}

/** Reached when the clauses of a tabled call have no more answers, and again after each consumer that it resumes. */
const COMPLETE = fixedCode((engine) => {
  const table = engine.recall<Table>(engine.restore());
  const { evaluation } = engine.query;
  const { due, leaders } = evaluation;
  const isLeader = leaders[leaders.length - 1] === table;
  while (isLeader && due.length > table.dueBefore) {
    const consumer = due[due.length - 1];
    if (consumer.consumed < consumer.table.answers.records.length) return resume(engine, consumer);
    consumer.isDue = false;
    due.pop();
  }
  engine.unguard();
  engine.popChoice();
  if (!isLeader) return suspend(engine, table, engine.argument(0));
  for (const { space, call, answers, consumers, aggregation } of evaluation.end(table)) {
    space.complete[call] = aggregation ? answers.records.filter((each) => each !== SUPERSEDED) : answers.records;
    for (const { continuation } of consumers) refund(engine, space, continuation.length + RECORD_OVERHEAD);
  }
  return returnAnswers(engine, engine.argument(0), table.space.complete[table.call] ?? []);
});

const NEXT_ANSWER = fixedCode((engine) => {
  const choice = engine.restore();
  const answers = engine.recall<readonly TermRecord[]>(choice);
  const index = engine.stack[choice + UNTRIED]++;
  if (index + 1 === answers.length) engine.popChoice();
  return giveAnswer(engine, engine.argument(0), answers[index]);
});

function returnAnswers(engine: Engine, template: Cell, answers: readonly TermRecord[]): Code {
  if (answers.length === 1) return giveAnswer(engine, template, answers[0]);
  if (answers.length > 1) {
    engine.registers[ARGS] = template;
    const choice = engine.pushChoice(NEXT_ANSWER, 1);
    engine.stack[choice + UNTRIED] = 0;
    engine.remember(choice, answers);
  }
  return engine.backtrack();
}
