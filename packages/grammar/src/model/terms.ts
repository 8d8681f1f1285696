// Prolog's terms as feature structures. A constant is an atom, spelled as Prolog writes it, and a variable is a leaf.
//
//   agr(sg, N)    [ principal functor: "agr(_,_)", argument 1 of agr/2: "sg", argument 2 of agr/2: [] ]
//
// The labels say what they are, so a path reads as English. Each functor has labels of its own, because the packing
// restriction goes by labels: an argument that builds a tree can then be restricted while one for agreement is not.
import type { ComplexNode, FeatureNode } from "./features.ts";

export const FUNCTOR = "principal functor";
/** The category feature of a nonterminal, whose arguments have labels such as `argument 2 of np`. */
export const NONTERMINAL = "nonterminal";

const ARGUMENT = /^argument (\d+) of /;
const LIST = "[_|_]";
/** A name, or else in its group an underscore, which stands for an argument. */
const HOLE = /'(?:[^'\\]|\\.)*'|[a-zA-Z\d\x80-\uffff][\w\x80-\uffff]*|(_)/g;

/** `position` counts from 1. */
export const argumentLabel = (position: number, owner: string): string => `argument ${position} of ${owner}`;

export const isArgument = (label: string | undefined): boolean => ARGUMENT.test(label ?? "");

/** `<agr num>`, or for a term, `argument 1 of agr/2 in argument 2 of np`. */
export function printPath(labels: readonly string[]): string {
  return isArgument(labels[0]) ? labels.filter(isArgument).reverse().join(" in ") : `<${labels.join(" ")}>`;
}

/** The general form of a compound term or a nonterminal, such as `agr(_,_)`. Nothing for any other value. */
function formOf(node: FeatureNode | undefined): string | undefined {
  if (typeof node !== "object" || node?.kind !== "structure") return undefined;
  const [functor, name] = [node.arcs.get(FUNCTOR), node.arcs.get(NONTERMINAL)];
  if (typeof functor === "string") return functor;
  const { length } = argumentsOf(node);
  return length > 0 && typeof name === "string"
    ? `${name.replace(/\/\/\d+$/, "")}(${Array(length).fill("_")})`
    : undefined;
}

export const isTerm = (node: FeatureNode): boolean => formOf(node) !== undefined;

function argumentsOf({ arcs }: ComplexNode): (FeatureNode | undefined)[] {
  const args: FeatureNode[] = [];
  for (const [label, value] of arcs) if (isArgument(label)) args[Number(ARGUMENT.exec(label)?.[1]) - 1] = value;
  return [...args];
}

const isOperation = (form: string | undefined): boolean => form !== undefined && !/(\)|\]|\})$/.test(form);

/** Text, a value to write, or the end of a value, which may then be written again without being a cycle. */
type Piece =
  | string
  | { readonly node: FeatureNode | undefined; readonly isRest?: boolean }
  | { readonly left: FeatureNode };

/** Terms that share their parts can be exponentially long, so the text is cut off after this many pieces. */
const MAX_PIECES = 100_000;

/** A term as Prolog writes it, but with brackets around every operation that is an operand. */
export function printTerm(root: FeatureNode): string {
  const names = new Map<FeatureNode, string>();
  const open = new Set<FeatureNode>();
  const printed: string[] = [];
  const pending: Piece[] = [{ node: root }];
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (printed.length > MAX_PIECES) return `${printed.join("")}...`;
    if (typeof piece === "string") printed.push(piece);
    else if ("left" in piece) open.delete(piece.left);
    else {
      const { node, isRest } = piece;
      const form = node !== undefined && open.has(node) ? undefined : formOf(node);
      if (isRest && form !== LIST) pending.push(...(node === "[]" ? [] : [{ node }, "|"]));
      else if (form === undefined) printed.push(leafText(node, names, open));
      else {
        const args = argumentsOf(node as ComplexNode);
        const parts: Piece[] =
          form === LIST ? [{ node: args[0] }, { node: args[1], isRest: true }] : filled(form, args);
        const whole = form !== LIST ? parts : isRest ? [",", ...parts] : ["[", ...parts, "]"];
        open.add(node as ComplexNode);
        pending.push({ left: node as ComplexNode }, ...whole.toReversed());
      }
    }
  }
  return printed.join("");
}

function leafText(node: FeatureNode | undefined, names: Map<FeatureNode, string>, open: Set<FeatureNode>): string {
  if (typeof node !== "object" || node === null) return `${node ?? "_"}`;
  if (open.has(node)) return "...";
  const { size } = names;
  if (!names.has(node))
    names.set(node, `_${String.fromCharCode(65 + (size % 26))}${size >= 26 ? Math.floor(size / 26) : ""}`);
  return names.get(node) as string;
}

/** A general form with the arguments in its holes. */
function filled(form: string, args: readonly (FeatureNode | undefined)[]): Piece[] {
  const pieces: Piece[] = [];
  let [at, index] = [0, 0];
  for (const match of form.matchAll(HOLE)) {
    if (!match[1]) continue;
    const node = args[index++];
    const inner = formOf(node);
    const needsBrackets = isOperation(inner) && (isOperation(form) || /,|;|:-|->/.test(inner ?? ""));
    pieces.push(form.slice(at, match.index), ...(needsBrackets ? ["(", { node }, ")"] : [{ node }]));
    at = match.index + 1;
  }
  return [...pieces, form.slice(at)];
}
