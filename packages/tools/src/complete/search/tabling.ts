// Tabled search on demand. A table holds the answers to one question that have been found so far, and the work that could
// find more. It is worked on only while some other table wants an answer that it does not have yet, so a question with
// thousands of answers costs little if the first will do. The tables outlive a search, and the next one goes on from them.
//
// Each table does its cheapest task first. A task that reads another table lends that table some steps. If they bring no
// answer, the task becomes dearer, and has twice as many the next time. So no endless branch starves the others.
//
// A reader is parked, out of its owner's queue, only while its source is on the stack or has nothing to do. So a table that
// is off the stack and has an empty queue has all its answers, even where tables read each other.
import { MaxHeap } from "@patr/chart";
import type { Deadline } from "../../deadline.ts";

/** The steps that a reader lends at first. */
const FIRST_LOAN = 64;
/** How much dearer a reader becomes with each answer, and with each loan that brings none. */
const COST_OF_ANSWER = 0.5;
const COST_OF_FAILURE = 1;

export const ENOUGH = Symbol("enough");

/** Goes through some alternatives, one at each turn. A task's score is minus its cost. */
interface Alternatives {
  score: number;
  /** Does the next, and says whether there are more. It may be repeated if a limit interrupts it. */
  readonly next: () => boolean;
}

/** Hands each answer of one table to another. */
interface Reader {
  score: number;
  readonly owner: Table<unknown>;
  readonly source: Table<unknown>;
  readonly take: (answer: never) => unknown;
  read: number;
  loan: number;
}

export class Table<Answer> {
  readonly answers: Answer[] = [];
  queue = new MaxHeap<Alternatives | Reader>();
  parked: Reader[] = [];
  isOnStack = false;
  /** Whether it wants no more answers. */
  isClosed = false;

  /** Whether it has all its answers. */
  get isComplete(): boolean {
    return !this.isOnStack && this.queue.isEmpty;
  }

  /** Adds a task for each option in turn. They must be in the order of their costs. */
  tryEach<Option>(
    options: readonly Option[],
    costOf: (option: Option) => number,
    work: (option: Option) => void,
  ): void {
    let index = 0;
    const task: Alternatives = {
      score: options.length > 0 ? -costOf(options[0]) : 0,
      next() {
        work(options[index]);
        if (++index < options.length) task.score = -costOf(options[index]);
        return index < options.length;
      },
    };
    if (options.length > 0) this.queue.push(task);
  }

  /**
   * Has `take` called with each answer of `source`, as far as this table needs them, or until it returns `ENOUGH`. Of tasks
   * with equal costs, readers go first.
   */
  read<Other>(source: Table<Other>, cost: number, take: (answer: Other) => unknown): void {
    if (source.isComplete && source.answers.length === 0) return;
    this.queue.push({ score: COST_OF_ANSWER / 2 - cost, owner: this, source, take, read: 0, loan: FIRST_LOAN });
  }

  add(answer: Answer): void {
    this.answers.push(answer);
    wake(this);
  }

  /** Adds the only answer that is wanted. */
  close(answer: Answer): void {
    this.isClosed = true;
    this.queue = new MaxHeap();
    this.add(answer);
  }
}

/** The table of any question that is known to have no answer. */
export const REFUTED = new Table<never>();

/** Puts the readers that are parked on a table back in their queues. Those may thereby get work, and wake their own. */
function wake(first: Table<unknown>): void {
  for (const tables = [first]; tables.length > 0; ) {
    const table = tables.pop() as Table<unknown>;
    const { parked } = table;
    if (parked.length === 0) continue;
    table.parked = [];
    for (const reader of parked) {
      const { owner } = reader;
      if (owner === table && reader.read === table.answers.length) table.parked.push(reader);
      else if (!owner.isClosed) {
        if (owner.isComplete) tables.push(owner);
        owner.queue.push(reader);
      }
    }
  }
}

/** A table on the stack. It is left when it has more than `known` answers, or at the step `until`. */
interface Frame {
  readonly table: Table<unknown>;
  readonly known: number;
  readonly until: number;
  readonly reader: Reader | undefined;
}

/** Works on a table until it has another answer, is complete, or has used so many steps. A limit leaves all tables sound. */
export function search(root: Table<unknown>, maxSteps: number, deadline: Deadline): void {
  const stack: Frame[] = [];
  let steps = 0;
  const enter = (table: Table<unknown>, until: number, reader?: Reader): void => {
    table.isOnStack = true;
    stack.push({ table, known: table.answers.length, until, reader });
  };
  const leave = (): void => {
    const { table, known, reader } = stack.pop() as Frame;
    table.isOnStack = false;
    if (!table.queue.isEmpty) wake(table);
    if (!reader) return;
    if (table.answers.length === known && !table.queue.isEmpty) {
      reader.score -= COST_OF_FAILURE;
      reader.loan *= 2;
    }
    reader.owner.queue.push(reader);
  };
  let running: Alternatives | Reader | undefined;
  try {
    for (enter(root, maxSteps); stack.length > 0; steps++) {
      const { table, known, until } = stack[stack.length - 1];
      if (table.answers.length > known || steps >= until || table.queue.isEmpty) {
        leave();
        continue;
      }
      deadline.tick();
      const task = table.queue.pop() as Alternatives | Reader;
      let goesOn = false;
      running = task;
      if ("next" in task) goesOn = task.next();
      else if (task.read < task.source.answers.length) {
        goesOn = task.take(task.source.answers[task.read] as never) !== ENOUGH;
        task.read++;
        task.score -= COST_OF_ANSWER;
      } else if (task.source.isOnStack || task.source.queue.isEmpty) task.source.parked.push(task);
      else enter(task.source, Math.min(until, steps + task.loan), task);
      running = undefined;
      if (goesOn && !table.isClosed) table.queue.push(task);
    }
  } finally {
    if (running) stack[stack.length - 1].table.queue.push(running);
    while (stack.length > 0) leave();
  }
}
