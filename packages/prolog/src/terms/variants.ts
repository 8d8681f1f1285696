import { type Draft, finish, hashCells, sameRecord, type TermRecord } from "./record.ts";

/** Up to this many records are searched in turn: most tables have no more. */
const FEW = 4;
const VACANT = -1;

/** Distinct records, numbered in the order of their coming. */
export class RecordSet {
  readonly records: TermRecord[] = [];
  /** The records' numbers by their hashes, and at most half full. A record whose slot is taken has the next vacant one. */
  #slots: number[] | undefined;

  /** The number of the draft's record, which is added if it is new. */
  intern(draft: Draft): number {
    const { records } = this;
    if (records.length < FEW) {
      for (let i = 0; i < records.length; i++) if (sameRecord(records[i], draft.cells, draft.size)) return i;
      return records.push(finish(draft)) - 1;
    }
    const slots = this.#slots && 2 * records.length < this.#slots.length ? this.#slots : this.#grow();
    const slot = this.#slotOf(slots, draft.cells, draft.size);
    if (slots[slot] === VACANT) slots[slot] = records.push(finish(draft)) - 1;
    return slots[slot];
  }

  #grow(): number[] {
    const slots: number[] = Array(4 * (this.#slots?.length ?? 2 * FEW)).fill(VACANT);
    for (const [i, record] of this.records.entries()) slots[this.#slotOf(slots, record, record.length)] = i;
    this.#slots = slots;
    return slots;
  }

  #slotOf(slots: readonly number[], cells: TermRecord, size: number): number {
    const mask = slots.length - 1;
    let slot = hashCells(cells, 0, size) & mask;
    while (slots[slot] !== VACANT && !sameRecord(this.records[slots[slot]], cells, size)) slot = (slot + 1) & mask;
    return slot;
  }
}
