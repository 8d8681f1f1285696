// PC-PATR's two ways of showing a feature structure as text. A shared value is tagged, and shown in full each time.
import type { FeatureNode } from "@patr/grammar";
import type { Tags } from "@patr/render";
import { type Arc, arcsOf, isNode, textOf, walk } from "@patr/render";
import { displayWidth } from "@patr/text";
import type { Display } from "./display.ts";

const FLAT_WIDTH = 80;
const FLAT_INDENT = 10;
const LABEL_WIDTH = 7;
const LEVEL_WIDTH = 11;
/** After so many values, a shared one is only named by its tag: showing each in full can double the text at every level. */
const MAX_UNFOLDED = 50_000;

interface Writer {
  label(name: string, depth: number, isFirst: boolean): void;
  atom(text: string): void;
  /** A value with arcs is opened and later closed. One that is only its tag has neither. */
  tag(number: number | undefined, depth: number, isAlone: boolean): void;
  open(): void;
  close(): void;
  readonly text: string;
}

/** `column` is where the text starts on its line. */
export function featuresText(root: FeatureNode, tags: Tags, display: Display, column: number): string {
  const writer = display.flatFeatures ? new FlatWriter(column) : new FullWriter();
  const filled = display.trim ? withContent(root) : undefined;
  /** For each arc on the way down, the value that it opened, if any. */
  const way: (FeatureNode | undefined)[] = [];
  const above = new Set<FeatureNode | undefined>();
  let written = 0;
  walk<Arc>(["", root], {
    enter([label, value], depth, isFirst) {
      if (depth > 0) writer.label(label, depth, isFirst);
      const arcs = arcsOf(value);
      const isCut = above.has(value) || (++written > MAX_UNFOLDED && tags.isNumbered(value));
      if (arcs || (isNode(value) && value.kind === "leaf")) writer.tag(tags.numberOf(value), depth, isCut);
      const opens = arcs !== undefined && !isCut;
      way.push(opens ? value : undefined);
      if (!opens) {
        if (!isCut) writer.atom(textOf(value));
        return [];
      }
      above.add(value);
      writer.open();
      return filled ? arcs.filter(([, inner]) => filled.has(inner)) : arcs;
    },
    leave() {
      if (above.delete(way.pop())) writer.close();
    },
  });
  return `${writer.text}\n`;
}

/** The values under `root` from which an atom can be reached. */
function withContent(root: FeatureNode): Set<FeatureNode> {
  const holders = new Map<FeatureNode, FeatureNode[]>([[root, []]]);
  const filled = new Set<FeatureNode>();
  for (const node of holders.keys()) {
    const arcs = arcsOf(node);
    if (!arcs && !(isNode(node) && node.kind === "leaf")) filled.add(node);
    for (const [, value] of arcs ?? []) {
      if (!holders.has(value)) holders.set(value, []);
      holders.get(value)?.push(node);
    }
  }
  for (const node of filled) for (const holder of holders.get(node) ?? []) filled.add(holder);
  return filled;
}

class FlatWriter implements Writer {
  text = "";
  #column: number;

  constructor(column: number) {
    this.#column = column;
  }

  label = (name: string) => this.#add(`${name}:`);
  atom = (text: string) => this.#add(`${text} `);
  open = () => this.#add("[ ");
  close = () => this.#add("] ");

  tag(number: number | undefined, _: number, isAlone: boolean): void {
    if (number !== undefined) this.#add(`$${number}${isAlone ? " " : ""}`, 1);
  }

  #add(piece: string, margin = 0): void {
    if (this.#column + displayWidth(piece) + margin >= FLAT_WIDTH) {
      this.text += `\n${" ".repeat(FLAT_INDENT)}`;
      this.#column = FLAT_INDENT;
    }
    this.text += piece;
    this.#column += displayWidth(piece);
  }
}

class FullWriter implements Writer {
  text = "";

  atom = (text: string) => this.#add(text);
  open = () => this.#add("[ ");
  close = () => this.#add(" ]");

  label(name: string, depth: number, isFirst: boolean): void {
    if (!isFirst) this.#add(`\n  ${" ".repeat(LEVEL_WIDTH * (depth - 1))}`);
    this.#add(`${name}:${" ".repeat(Math.max(0, LABEL_WIDTH - 1 - displayWidth(name)))}`);
  }

  tag(number: number | undefined, depth: number): void {
    this.#add(number !== undefined ? `$${number}` : depth > 0 ? "  " : "");
  }

  #add(piece: string): void {
    this.text += piece;
  }
}
