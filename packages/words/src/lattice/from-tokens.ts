// The lattice that has one edge for each token of the input.
import type { Token } from "@patr/grammar";
import { PatrError } from "@patr/text";
import { Lattice, type LatticeEdge, NO_LATER_TOKENS } from "./lattice.ts";

/** Tokens with `from` and `to` say where they lie. Others follow one another. Throws a `PatrError` for a bad lattice. */
export function latticeOf(tokens: readonly Token[]): Lattice {
  const edges = new Array<LatticeEdge>(tokens.length);
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (token.from !== undefined && token.to !== undefined) return placedLattice(tokens);
    edges[index] = { from: index, to: index + 1, token, index, laterIndices: NO_LATER_TOKENS };
  }
  return new Lattice(tokens, edges);
}

function placedLattice(tokens: readonly Token[]): Lattice {
  const spans = tokens.map(spanOf);
  const positions = [...new Set(spans.flat())].sort((a, b) => a - b);
  const starts = new Set(spans.map(([from]) => from)).add(positions[positions.length - 1]);
  const ends = new Set(spans.map(([, to]) => to)).add(positions[0]);
  // Every edge runs forwards. So if each is joined to another at both ends, each lies on a path from first to last.
  for (const [index, [from, to]] of spans.entries()) {
    if (!starts.has(to))
      throw fault(tokens[index], index, `ends at ${to}, where no token starts: the lattice has a gap`);
    if (!ends.has(from))
      throw fault(tokens[index], index, `starts at ${from}, where no token ends: the lattice has a gap`);
  }
  const vertices = new Map(positions.map((position, vertex) => [position, vertex]));
  const edges = spans.map(([from, to], index) => ({
    from: vertices.get(from) as number,
    to: vertices.get(to) as number,
    token: tokens[index],
    index,
    laterIndices: NO_LATER_TOKENS,
  }));
  return new Lattice(
    tokens,
    edges.sort((a, b) => a.to - b.to),
    positions,
  );
}

function spanOf(token: Token, index: number): [from: number, to: number] {
  const { from, to } = token;
  if (from === undefined || to === undefined)
    throw fault(token, index, 'needs numbers for "from" and "to", since other tokens of the sentence have them');
  if (!Number.isFinite(from + to)) throw fault(token, index, `has no finite positions: ${from} and ${to}`);
  if (from === to) throw fault(token, index, `leads from ${from} to ${to}, which is a cycle`);
  if (from > to) throw fault(token, index, `runs backwards, from ${from} to ${to}`);
  return [from, to];
}

const fault = ({ text }: Token, index: number, problem: string): PatrError =>
  new PatrError(`token ${index + 1}, "${text}", ${problem}`);
