// Other ways to keep the versions of an environment, as rivals to virtual-copy arrays.
import { type PersistentArrays, VirtualArrays } from "@patr/vca";
import { List } from "immutable";

const lists: PersistentArrays<List<unknown>> = {
  get: (list, index) => list?.get(index),
  update: (_, draft, index, value) => (draft ?? List()).set(index, value),
  merge: (left, right) => {
    if (!left || !right) return left ?? right;
    return left.withMutations((merged) => {
      for (const [index, value] of right.entries()) if (value !== undefined) merged.set(index, value);
    });
  },
};

/** A whole copy for each batch. */
const flatArrays: PersistentArrays<unknown[]> = {
  get: (array, index) => (array && index < array.length ? array[index] : undefined),
  update: (original, draft, index, value) => {
    const array = draft && draft !== original ? draft : (original?.slice() ?? []);
    while (array.length <= index) array.push(undefined);
    array[index] = value;
    return array;
  },
  merge: (left, right) => {
    if (!left || !right) return left ?? right;
    const merged = left.slice();
    for (let i = 0; i < right.length; i++) merged[i] = right[i] ?? merged[i];
    return merged;
  },
};

/** Boyer and Moore's way: a version has only its own updates, as indices and values in turn, and its parents. */
interface Version {
  readonly updates: unknown[];
  readonly left: Version | undefined;
  readonly right: Version | undefined;
}

const waiting: Version[] = [];

const ancestors: PersistentArrays<Version> = {
  get: (start, index) => {
    let top = 0;
    for (let version = start; version; version = version.left ?? (top > 0 ? waiting[--top] : undefined)) {
      const { updates, right } = version;
      for (let at = updates.length - 2; at >= 0; at -= 2) if (updates[at] === index) return updates[at + 1];
      // The parents have no index in common, so the order of the search does not matter.
      if (right) waiting[top++] = right;
    }
    return undefined;
  },
  update: (original, draft, index, value) => {
    const version = draft && draft !== original ? draft : { updates: [], left: original, right: undefined };
    version.updates.push(index, value);
    return version;
  },
  merge: (left, right) => (left && right ? { updates: [], left, right } : (left ?? right)),
};

export const MEMORIES = new Map<string, PersistentArrays<unknown>>([
  ...[1, 2, 3, 4, 5, 6].map((k) => [`virtual-copy arrays, k = ${k}`, new VirtualArrays(k)] as const),
  ["Immutable's List", lists],
  ["copying a flat array", flatArrays],
  ["searching ancestors", ancestors],
]);
