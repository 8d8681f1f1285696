// Bracketed trees as plain data, and the Penn Treebank's conventions for their labels.
import type { Span } from "@patr/text";

/** A phrase of a bracketed tree. */
export interface BracketedTree {
  /** Its label, such as `NP`. */
  readonly category: string;
  /** Its phrases and words, in order. */
  readonly children: readonly (BracketedTree | string)[];
}

/** A whole tree from a file. */
export interface RecordedTree extends BracketedTree {
  /** Its words, in order. */
  readonly words: readonly string[];
  /** Where it is written. */
  readonly span: Span;
}

/** The label that an outer bracket gets if it has none. */
export const ROOT = "ROOT";

/** Whether a label is one that treebanks put around every tree. */
export const isRootLabel = (label: string): boolean => label === ROOT || label === "TOP";

/** `NP-SBJ-1` and `NP=2` are `NP`, but `-LRB-` stays. */
export const bareLabel = (label: string): string => /^(-[^-]+-|.[^-=]*)[-=]./.exec(label)?.[1] ?? label;

/** `NP-SBJ-1` is `NP-SBJ`. */
export const withoutIndices = (label: string): string => label.replace(/(?<=.)(?:[-=]\d+){1,2}$/, "");

/** Whether a phrase has words and nothing else, as a part of speech does. */
export const isPreterminal = ({ children }: BracketedTree): boolean =>
  children.length > 0 && children.every((child) => typeof child === "string");

/** A tree in the order in which it is written: each phrase as it opens, each word, and `null` as a phrase closes. */
export function* traverse(root: BracketedTree): Generator<BracketedTree | string | null> {
  for (const waiting: (BracketedTree | string | null)[] = [root]; waiting.length > 0; ) {
    const next = waiting.pop() as BracketedTree | string | null;
    yield next;
    if (next === null || typeof next === "string") continue;
    waiting.push(null);
    for (let i = next.children.length - 1; i >= 0; i--) waiting.push(next.children[i]);
  }
}

/** The phrases of a tree, each before its children. */
export function* phrasesOf(root: BracketedTree): Generator<BracketedTree> {
  for (const node of traverse(root)) if (node !== null && typeof node !== "string") yield node;
}
