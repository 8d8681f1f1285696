import type { ComplexNode, FeatureNode } from "@patr/grammar";
import { isNode } from "@patr/render";
import { MemoryGuard, PatrError } from "@patr/text";
import { datumOf, plainOf } from "@patr/words";
import { type Path, ROOT, stepsOf } from "./family.ts";
import type { Operand } from "./operand.ts";
import { copiesOf } from "./operations.ts";
import { operandOf } from "./structure.ts";

/** Puts a node where it belongs in a structure or a list. */
type Place = (node: FeatureNode) => unknown;

/** The graph of some plain data. Unlike a token's features, the data may have cycles, and be of any depth. */
export function graphOf(data: unknown, format: string): ComplexNode {
  const memory = new MemoryGuard("this data");
  const made = new Map<unknown, FeatureNode>();
  /** Each gives a structure or a list its parts, and may add more such tasks. */
  const fillings: (() => void)[] = [];
  /** The feature structures in the data, each with the places that wait for it. */
  const embedded = new Map<Operand, Place[]>();

  function put(value: unknown, path: Path, place: Place): void {
    memory.tick();
    const operand = operandOf(value);
    if (operand) {
      if (!embedded.has(operand)) embedded.set(operand, []);
      embedded.get(operand)?.push(place);
      return;
    }
    const node = made.get(value) ?? make(value, path);
    if (isNode(node) && node.kind !== "leaf") made.set(value, node);
    place(node);
  }

  function make(value: unknown, before: Path): FeatureNode {
    const plain = plainAt(value, before);
    const datum = datumOf(plain, format);
    if (datum instanceof Map) {
      if (datum.size < Object.values(plain as object).filter((part) => part !== undefined).length)
        throw new PatrError(
          `at <${stepsOf(before).join(" ")}>, two features have one name, spelled in different Unicode forms`,
        );
      const arcs = new Map<string, FeatureNode>();
      fillings.push(() => {
        for (const [step, part] of datum) put(part, { before, step }, (node) => arcs.set(step, node));
      });
      return { kind: "structure", arcs };
    }
    if (!Array.isArray(datum)) return datum;
    const items: FeatureNode[] = [];
    fillings.push(() => {
      for (const [step, part] of datum.entries()) put(part, { before, step }, (node) => (items[step] = node));
    });
    return { kind: "list", items };
  }

  const roots: FeatureNode[] = [];
  put(data, ROOT, (node) => roots.push(node));
  for (const fill of fillings) fill();
  const copies = copiesOf([...embedded.keys()]);
  for (const [i, places] of [...embedded.values()].entries()) for (const place of places) place(copies[i]);
  const [root] = roots;
  if (isNode(root) && root.kind === "structure") return root;
  const found = Array.isArray(data) ? "an array" : String(data);
  throw new PatrError(`a feature structure is read from text or from an object, not from ${found}`);
}

function plainAt(value: unknown, path: Path): unknown {
  try {
    return plainOf(value);
  } catch (cause) {
    if (!(cause instanceof PatrError) || path === ROOT) throw cause;
    throw new PatrError(`at <${stepsOf(path).join(" ")}>, ${cause.message}`, { cause });
  }
}
