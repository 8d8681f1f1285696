import { VOID } from "@patr/jump";

//   table:  | prime | key | value | key | value | ...
const PRIME = 0;
const BUCKETS = 1;

function primeAbove(least: number): number {
  for (let number = Math.max(2, least + 1); ; number++) {
    let divisor = 2;
    while (divisor * divisor <= number && number % divisor !== 0) divisor++;
    if (divisor * divisor > number) return number;
  }
}

/** Hash tables that take a key modulo a prime. Like the bit-mask ones, they probe linearly and are at most half full. */
export class ModuloTables {
  readonly #data: Int32Array;
  readonly tables: readonly number[];

  constructor(keySets: readonly (readonly number[])[]) {
    const primes = keySets.map(({ length }) => primeAbove(2 * length - 1));
    const data = new Int32Array(primes.reduce((sum, prime) => sum + BUCKETS + 2 * prime, 0)).fill(VOID);
    this.#data = data;
    let top = 0;
    this.tables = keySets.map((keys, i) => {
      const table = top;
      top += BUCKETS + 2 * primes[i];
      data[table + PRIME] = primes[i];
      for (const [index, key] of keys.entries()) data.set([key, index], this.#probe(table, key));
      return table;
    });
  }

  get size(): number {
    return this.#data.length;
  }

  get(table: number, key: number): number {
    return this.#data[this.#probe(table, key) + 1];
  }

  #probe(table: number, key: number): number {
    const data = this.#data;
    const prime = data[table + PRIME];
    for (let index = (key & 0x7fffffff) % prime; ; index = index + 1 === prime ? 0 : index + 1) {
      const bucket = table + BUCKETS + 2 * index;
      if (data[bucket] === key || data[bucket + 1] === VOID) return bucket;
    }
  }
}
