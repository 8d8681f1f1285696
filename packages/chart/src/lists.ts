/** Most lists here have one item. A literal has room for just that, where a first `push` would make room for 17. */
export function appended<T>(list: readonly T[], item: T): T[] {
  if (list.length === 0) return [item];
  (list as T[]).push(item);
  return list as T[];
}
