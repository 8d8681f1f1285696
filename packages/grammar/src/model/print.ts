// Values on one line, as NLTK prints them.

import { freeVariables, print } from "@patr/lambda";
import { lazyPattern } from "@patr/text";
import type { CollectionNode, ComplexNode, FeatureNode } from "./features.ts";
import type { Atom } from "./model.ts";
import { isTerm, printTerm } from "./terms.ts";

const TO_ESCAPE = lazyPattern(String.raw`[\\\p{C}\p{Z}]`, "gu");
/** The features that hold the name of an NLTK category and what follows its slash. */
export const TYPE = "*type*";
export const SLASH = "*slash*";

/** Text, or a value with what must come before it: `plain` if it is printed here, `again` if only its tag is. */
type Piece = string | { readonly node: FeatureNode; readonly plain: string; readonly again: string };

const BRACKETS = { tuple: "()", concatenation: "()", set: "{}", union: "{}" };
const ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

const PLAIN_WORD = /^(?!True$|False$|None$)[A-Za-z_]\w*$/;

/**
 * Any value as NLTK prints it: `N[+A, G='f', S=<ada>]/V[]`. A string or an expression alone is bare. The `brief` style
 * is that of NLTK's grammars, without needless quotes or brackets: `N[+A, G=f, S=<ada>]/V`. A DCG's term is printed
 * as Prolog would.
 */
export function printValue(root: FeatureNode, style: "full" | "brief" = "full"): string {
  return isTerm(root) ? printTerm(root) : new ValuePrinter(root, style === "brief").print();
}

/** A string as the `brief` style writes it: in quotes only if it needs them. */
export const printString = (text: string): string => (PLAIN_WORD.test(text) ? text : quotedText(text));

class ValuePrinter {
  readonly #root: FeatureNode;
  readonly #isBrief: boolean;
  readonly #shared = new Set<FeatureNode>();
  readonly #tags = new Map<FeatureNode, number>();
  readonly #leafNames = new Map<FeatureNode, string>();
  readonly #nodes = new Set<FeatureNode>();
  #takenNames: Set<string> | undefined;

  constructor(root: FeatureNode, isBrief: boolean) {
    this.#isBrief = isBrief;
    this.#root = root;
    const seen = this.#nodes;
    for (const pending = [root]; pending.length > 0; ) {
      const node = pending.pop() as FeatureNode;
      if (isAtom(node)) continue;
      if (seen.has(node)) this.#shared.add(node);
      else if (node.kind === "structure") for (const value of node.arcs.values()) pending.push(value);
      else if ("items" in node) for (const item of node.items) pending.push(item);
      seen.add(node);
    }
  }

  print(): string {
    const printed: string[] = [];
    const pending = [bare(this.#root)];
    for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
      if (typeof piece === "string") printed.push(piece);
      else if (this.#tags.has(piece.node)) printed.push(`${piece.again}->(${this.#tags.get(piece.node)})`);
      else {
        printed.push(piece.plain);
        for (const part of this.#piecesOf(piece.node).reverse()) pending.push(part);
      }
    }
    return printed.join("");
  }

  #piecesOf(node: FeatureNode): Piece[] {
    if (isAtom(node)) return [printAtom(node)];
    switch (node.kind) {
      case "leaf":
        return [node.name ?? this.#nameOf(node)];
      case "default":
        return [`!${node.atom}`];
      case "expression":
        return [print(node.expression)];
      case "structure":
        return [this.#tag(node), ...this.#structure(node)];
      case "list":
        return [this.#tag(node), "[", ...separated(node.items.map(quoted), ", "), "]"];
      default:
        return collection(node);
    }
  }

  #structure({ arcs }: ComplexNode): Piece[] {
    const [type, slash] = [arcs.get(TYPE), arcs.get(SLASH)];
    const named = type !== undefined && (isAtom(type) ? typeof type === "string" : type.kind === "leaf");
    const features = [...arcs].filter(([label]) => label !== SLASH && !(named && label === TYPE));
    features.sort(([a], [b]) => Number(b === TYPE) - Number(a === TYPE) || (a < b ? -1 : 1));
    const pieces = features.map(([label, node]) =>
      this.#isBrief && typeof node === "string" ? `${label}=${printString(node)}` : feature(label, node),
    );
    return [
      named ? bare(type) : "",
      ...(this.#isBrief && named && pieces.length === 0 ? [] : ["[", ...separated(pieces, ", "), "]"]),
      slash === undefined ? "" : { node: slash, plain: "/", again: "/" },
    ];
  }

  #tag(node: FeatureNode): string {
    if (!this.#shared.has(node)) return "";
    this.#tags.set(node, this.#tags.size + 1);
    return `(${this.#tags.size})`;
  }

  #nameOf(leaf: FeatureNode): string {
    this.#takenNames ??= new Set([...this.#nodes].flatMap(namesIn));
    for (let number = this.#leafNames.size + 1; !this.#leafNames.has(leaf); number++) {
      const name = number === 1 ? "?x" : `?x${number}`;
      if (!this.#takenNames.has(name)) this.#leafNames.set(leaf, name);
      this.#takenNames.add(name);
    }
    return this.#leafNames.get(leaf) as string;
  }
}

const isAtom = (node: FeatureNode): node is Atom => typeof node !== "object" || node === null;
const bare = (node: FeatureNode): Piece => ({ node, plain: "", again: "" });
const quoted = (node: FeatureNode): Piece => (typeof node === "string" ? quotedText(node) : bare(node));

function namesIn(node: FeatureNode): string[] {
  if (isAtom(node)) return [];
  if (node.kind === "expression") return freeVariables(node.expression);
  return node.kind === "leaf" && node.name ? [node.name] : [];
}

function feature(label: string, node: FeatureNode): Piece {
  if (typeof node === "boolean") return (node ? "+" : "-") + label;
  if (typeof node === "string") return `${label}=${quotedText(node)}`;
  if (!isAtom(node) && node.kind === "expression") return `${label}=<${print(node.expression)}>`;
  return { node, plain: `${label}=`, again: label };
}

function collection({ kind, items }: CollectionNode): Piece[] {
  if (kind === "set" && items.length === 0) return ["{/}"];
  const [open, close] = BRACKETS[kind];
  return [open, ...separated(items.map(bare), kind === "tuple" || kind === "set" ? ", " : "+"), close];
}

function separated(pieces: readonly Piece[], separator: string): Piece[] {
  return pieces.flatMap((piece, index) => (index === 0 ? [piece] : [separator, piece]));
}

function printAtom(atom: Atom): string {
  if (atom === null) return "None";
  if (typeof atom === "boolean") return atom ? "True" : "False";
  return `${atom}`;
}

/** As Python writes a string. */
export function quotedText(text: string): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replace(TO_ESCAPE(), (character) => ESCAPES[character] ?? byCode(character));
  return mark + escaped.replaceAll(mark, `\\${mark}`) + mark;
}

function byCode(character: string): string {
  if (character === " ") return character;
  const code = (character.codePointAt(0) as number).toString(16);
  if (code.length <= 2) return `\\x${code.padStart(2, "0")}`;
  return code.length <= 4 ? `\\u${code.padStart(4, "0")}` : `\\U${code.padStart(8, "0")}`;
}
