// The words that a program has added to a grammar. Adding more leaves the old set as it is, and shares most of it.
import type { Entry } from "./model.ts";

type Layer = ReadonlyMap<string, readonly Entry[]>;

/**
 * The entries lie in layers, the oldest first, each more than twice the size of the next (Bentley and Saxe's
 * logarithmic method). So there are few layers to look in, and an entry is copied only a few times.
 */
export class AddedWords implements Iterable<[string, readonly Entry[]]> {
  readonly #layers: readonly Layer[];

  constructor(layers: readonly Layer[] = []) {
    this.#layers = layers;
  }

  with(words: Layer): AddedWords {
    const layers = [...this.#layers];
    let newest = words;
    while (layers.length > 0 && layers[layers.length - 1].size <= 2 * newest.size)
      newest = merged([layers.pop() as Layer, newest]);
    return new AddedWords([...layers, newest]);
  }

  /** A word's entries, in the order in which they were added. */
  get(key: string): readonly Entry[] | undefined {
    let entries: readonly Entry[] | undefined;
    for (const layer of this.#layers) {
      const more = layer.get(key);
      if (more) entries = entries?.concat(more) ?? more;
    }
    return entries;
  }

  [Symbol.iterator](): Iterator<[string, readonly Entry[]]> {
    return merged(this.#layers)[Symbol.iterator]();
  }
}

function merged(layers: readonly Layer[]): Layer {
  const all = new Map<string, readonly Entry[]>();
  for (const layer of layers)
    for (const [key, entries] of layer) all.set(key, all.get(key)?.concat(entries) ?? entries);
  return all;
}
