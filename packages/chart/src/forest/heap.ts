/** A priority queue that gives the item with the highest score first. It is a binary heap. */
export class MaxHeap<Item extends { readonly score: number }> {
  readonly #items: Item[] = [];

  get isEmpty(): boolean {
    return this.#items.length === 0;
  }

  push(item: Item): void {
    const items = this.#items;
    let at = items.length;
    for (; at > 0 && items[(at - 1) >> 1].score < item.score; at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): Item | undefined {
    const items = this.#items;
    const best = items.at(0);
    const last = items.pop();
    if (last === undefined || items.length === 0) return best;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && items[child + 1].score > items[child].score) child++;
      if (items[child].score <= last.score) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = last;
    return best;
  }
}
