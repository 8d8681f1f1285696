// The Symbol Numbering Method: section 3 of "Design and Implementation of Jump Tables for Fast Indexing
// of Logic Programs". Symbols that share a table get neighbouring numbers, so that tables have few voids.

/** A vertex of the index symbol graph, and of the spanning tree that stage 1 finds in it. */
interface SymbolVertex<T> {
  readonly symbol: T;
  readonly tables: TableVertex<T>[];
  readonly children: SymbolVertex<T>[];
  visited: boolean;
}

interface TableVertex<T> {
  /** By falling degree. Those before `next` have all been visited. */
  readonly symbols: SymbolVertex<T>[];
  next: number;
  /** How many of its symbols are still to visit. */
  degree: number;
  visited: boolean;
  /** Once they are numbered: the least and greatest numbers of its symbols. */
  lowest: number;
  highest: number;
}

/** Every symbol of the label sets once, in the order in which to number them. */
export function orderSymbols<T>(labelSets: Iterable<Iterable<T>>): T[] {
  const order: SymbolVertex<T>[] = [];
  for (const root of indexSymbolGraph(labelSets)) {
    if (root.visited) continue;
    growSpanningTree(root);
    for (const vertex of arrange(root)) order.push(vertex);
  }
  tighten(order);
  return order.map(({ symbol }) => symbol);
}

/** The symbol vertices, by falling degree. */
function indexSymbolGraph<T>(labelSets: Iterable<Iterable<T>>): SymbolVertex<T>[] {
  const vertices = new Map<T, SymbolVertex<T>>();
  for (const labels of labelSets) {
    const table: TableVertex<T> = { symbols: [], next: 0, degree: 0, visited: false, lowest: -1, highest: -1 };
    for (const symbol of labels) {
      let vertex = vertices.get(symbol);
      if (!vertex) {
        vertex = { symbol, tables: [], children: [], visited: false };
        vertices.set(symbol, vertex);
      }
      if (vertex.tables.at(-1) === table) continue;
      vertex.tables.push(table);
      table.degree++;
    }
  }
  const sorted = [...vertices.values()].sort((a, b) => b.tables.length - a.tables.length);
  for (const vertex of sorted) for (const table of vertex.tables) table.symbols.push(vertex);
  return sorted;
}

/** Stage 1: depth first, from a symbol to its table of least degree, and from a table to its symbol of greatest. */
function growSpanningTree<T>(root: SymbolVertex<T>): void {
  const path: { vertex: SymbolVertex<T>; table?: TableVertex<T> }[] = [];
  const visit = (vertex: SymbolVertex<T>): void => {
    vertex.visited = true;
    for (const table of vertex.tables) table.degree--;
    path.push({ vertex });
  };
  visit(root);
  while (path.length > 0) {
    const step = path[path.length - 1];
    if (!step.table?.degree) step.table = tightestTable(step.vertex);
    const { table } = step;
    if (!table) {
      path.pop();
      continue;
    }
    table.visited = true;
    while (table.symbols[table.next].visited) table.next++;
    step.vertex.children.push(table.symbols[table.next]);
    visit(table.symbols[table.next]);
  }
}

function tightestTable<T>(vertex: SymbolVertex<T>): TableVertex<T> | undefined {
  let best: TableVertex<T> | undefined;
  for (const table of vertex.tables) {
    if (table.visited || table.degree === 0) continue;
    if (table.degree === 1) return table;
    if (!best || table.degree < best.degree) best = table;
  }
  return best;
}

/** Stage 2: each chain of the tree goes above or below all numbers so far, whichever is nearer to its parent chain. */
function arrange<T>(root: SymbolVertex<T>): SymbolVertex<T>[] {
  const upwards: SymbolVertex<T>[] = []; // numbered 0, 1, 2...
  const downwards: SymbolVertex<T>[] = []; // numbered -1, -2...
  const chains = [{ first: root, anchor: 0 }];
  for (let chain = chains.pop(); chain; chain = chains.pop()) {
    const above = upwards.length;
    const below = -downwards.length - 1;
    const goesUp = above - chain.anchor <= chain.anchor - below;
    const side = goesUp ? upwards : downwards;
    let vertex = chain.first;
    side.push(vertex);
    while (vertex.children.length === 1) {
      vertex = vertex.children[0];
      side.push(vertex);
    }
    for (const first of vertex.children.toReversed()) chains.push({ first, anchor: goesUp ? above : below });
  }
  return downwards.reverse().concat(upwards);
}

/**
 * An addition to the paper: neighbours swap where that shortens the tables. The two stages put a tree's root at the
 * end of a chain even if it belongs in the middle, and so leave a void in the paper's own first example.
 */
function tighten<T>(order: SymbolVertex<T>[]): void {
  order.forEach(({ tables }, number) => {
    for (const table of tables) {
      if (table.lowest < 0) table.lowest = number;
      table.highest = number;
    }
  });
  for (let at = 0; at + 1 < order.length; at++) {
    const [lower, upper] = [order[at], order[at + 1]];
    // Symbols that are in very many tables would make this pass quadratic.
    if (lower.tables.length * upper.tables.length > MAX_SWAP_WORK) continue;
    const rising = lower.tables.filter((table) => !upper.tables.includes(table));
    const falling = upper.tables.filter((table) => !lower.tables.includes(table));
    let growth = 0;
    for (const { lowest, highest } of rising) growth += Number(highest === at) - Number(lowest === at);
    for (const { lowest, highest } of falling) growth += Number(lowest === at + 1) - Number(highest === at + 1);
    if (growth >= 0) continue;
    for (const table of rising) renumber(table, at, at + 1);
    for (const table of falling) renumber(table, at + 1, at);
    order[at] = upper;
    order[at + 1] = lower;
  }
}

const MAX_SWAP_WORK = 256;

function renumber<T>(table: TableVertex<T>, from: number, to: number): void {
  if (table.lowest === from) table.lowest = to;
  if (table.highest === from) table.highest = to;
}
