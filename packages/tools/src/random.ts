// Seeded random numbers, for generating sentences and for seeding faults in the benchmark.
/** Numbers that follow from a seed, the same on every machine. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed | 0;
  }

  /** From 0 up to, but not including, 1: a counter, stirred by MurmurHash3's finaliser. */
  next(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  pick<T>(items: readonly T[]): T | undefined {
    return items[Math.floor(this.next() * items.length)];
  }

  /** In an order in which each item's chance to come first goes with its weight. */
  shuffled<T>(items: readonly T[], weightOf: (item: T) => number = () => 1): T[] {
    const keyed = items.map((item) => ({
      item,
      key: -Math.log(1 - this.next()) / (weightOf(item) || Number.MIN_VALUE),
    }));
    return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
  }
}
