// Flag diacritics (Beesley and Karttunen 2003). A path carries a value for each feature, which flags set and test.
import type { Flag } from "./symbols.ts";

/** The result of a flag that fails. */
export const BLOCKED = -1;

/** Between words, all settings are forgotten if more than so many steps are remembered. */
const MAX_REMEMBERED = 100_000;

/**
 * Numbers the settings of all the features together, so that a path carries one integer and nothing is ever undone. Setting 0
 * has no feature set. In a setting a feature has 0 if it is unset, the number of a value, or minus that number for "not this value".
 */
export class FlagSettings {
  /** By symbol. */
  readonly #flags: readonly ({ operator: Flag["operator"]; feature: number; value: number } | undefined)[];
  readonly #empty: readonly number[];
  #settings: (readonly number[])[] = [];
  /** For each setting, the results of the flags that have been tried on it, by symbol. */
  #results: Map<number, number>[] = [];
  readonly #numbers = new Map<string, number>();
  #remembered = 0;

  constructor(flags: readonly (Flag | undefined)[]) {
    const features = new Map<string, number>();
    const values = new Map<string | undefined, number>([[undefined, 0]]);
    const numberIn = <T>(numbers: Map<T, number>, name: T): number =>
      numbers.get(name) ?? (numbers.set(name, numbers.size).get(name) as number);
    this.#flags = flags.map(
      (flag) =>
        flag && {
          operator: flag.operator,
          feature: numberIn(features, flag.feature),
          value: numberIn(values, flag.value),
        },
    );
    this.#empty = new Array(features.size).fill(0);
    this.#intern(this.#empty);
  }

  /** Is called before each word. */
  trim(): void {
    if (this.#remembered <= MAX_REMEMBERED) return;
    this.#settings = [];
    this.#results = [];
    this.#numbers.clear();
    this.#remembered = 0;
    this.#intern(this.#empty);
  }

  /** The setting after a flag, or `BLOCKED`. */
  after(setting: number, symbol: number): number {
    let result = this.#results[setting].get(symbol);
    if (result === undefined) {
      result = this.#apply(setting, symbol);
      this.#results[setting].set(symbol, result);
      this.#remembered++;
    }
    return result;
  }

  #apply(setting: number, symbol: number): number {
    const flag = this.#flags[symbol];
    if (!flag) return setting;
    const { operator, feature, value } = flag;
    const held = this.#settings[setting][feature];
    const setTo = (next: number) => this.#intern(this.#settings[setting].with(feature, next));
    const matches = value === 0 ? held !== 0 : held === value;
    switch (operator) {
      case "P":
        return setTo(value);
      case "N":
        return setTo(-value);
      case "C":
        return setTo(0);
      case "R":
        return matches ? setting : BLOCKED;
      case "D":
        return matches ? BLOCKED : setting;
      default:
        return held === 0 || held === value || (held < 0 && held !== -value) ? setTo(value) : BLOCKED;
    }
  }

  #intern(values: readonly number[]): number {
    const key = values.join();
    let number = this.#numbers.get(key);
    if (number === undefined) {
      number = this.#settings.push(values) - 1;
      this.#results.push(new Map());
      this.#numbers.set(key, number);
    }
    return number;
  }
}
