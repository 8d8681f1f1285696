import { hashCells, sameRecord, type TermRecord } from "./record.ts";

/** Up to this many records are searched in turn: most tables have no more. */
const FEW = 4;

/** Distinct records, numbered in the order of their coming. */
export class RecordSet {
  readonly records: TermRecord[] = [];
  /** From a hash to a record's number. A record whose hash is taken has the next free one. */
  #byHash: Map<number, number> | undefined;

  /** The number of the record, which is added if it is new. */
  intern(record: TermRecord): number {
    const { records } = this;
    if (records.length < FEW) {
      for (let i = 0; i < records.length; i++) if (sameRecord(records[i], record)) return i;
      return records.push(record) - 1;
    }
    if (!this.#byHash) {
      this.#byHash = new Map();
      for (let i = 0; i < records.length; i++) this.#file(this.#byHash, records[i], i);
    }
    const number = this.#file(this.#byHash, record, records.length);
    if (number === records.length) records.push(record);
    return number;
  }

  #file(byHash: Map<number, number>, record: TermRecord, next: number): number {
    for (let hash = hashCells(record) >> 2; ; hash++) {
      const number = byHash.get(hash);
      if (number === undefined) byHash.set(hash, next);
      if (number === undefined || sameRecord(this.records[number], record)) return number ?? next;
    }
  }
}
