// A feature structure in PC-PATR's XML. A shared value has an id where it first stands, and is cited by it after that.
import type { FeatureNode } from "@patr/grammar";
import { Tags } from "../features/tags.ts";
import { type Arc, arcsOf, isNode, textOf } from "../features/values.ts";
import { attribute, characters } from "./escape.ts";

/** Indentation stops growing here, or the text would grow as the square of the depth. */
const MAX_INDENT = 400;
const MARGINS = Array.from({ length: MAX_INDENT + 1 }, (_, indent) => " ".repeat(indent));
export const margin = (indent: number): string => MARGINS[Math.min(indent, MAX_INDENT)];

/** The start of an `F` element, and the whole element for each atom that it has held. */
interface Feature {
  readonly start: string;
  readonly withAtom: Map<string, string>;
}

/** One serves the parses of a sentence, which have the same few features and words over and over. */
export class StructureWriter {
  readonly #features = new Map<string, Feature>();
  /** The texts of the structures that share nothing, by their elements and indents. */
  readonly #plain = new WeakMap<object, Map<string, string>>();

  /** A structure that shares no value with any other. */
  alone(element: string, root: FeatureNode, scope: string, indent: number): string {
    const key = `${element} ${indent}`;
    const texts = isNode(root) ? (this.#plain.get(root) ?? new Map<string, string>()) : undefined;
    const known = texts?.get(key);
    if (known !== undefined) return known;
    const tags = new Tags([root]);
    const text = this.write(element, root, tags, scope, indent);
    if (texts && tags.count === 0) this.#plain.set(root as object, texts.set(key, text));
    return text;
  }

  /** The id of a shared value is `scope`, `.co` and its number. */
  write(element: string, root: FeatureNode, tags: Tags, scope: string, indent: number): string {
    const pieces = [margin(indent), `<${element}>\n`];
    /** The structures that are open, each with the arcs still to write. */
    const open = [arcsIn(root)];
    while (open.length > 0) {
      const arc = open[open.length - 1]?.next().value;
      if (!arc) open.pop();
      const inner = indent + 4 * open.length;
      if (!arc) {
        if (open.length === 0) pieces.push(margin(inner), `</${element}>\n`);
        else pieces.push(margin(inner), "</Fs>\n", margin(inner - 2), "</F>\n");
        continue;
      }
      const feature = this.#features.get(arc[0]) ?? this.#feature(arc[0]);
      const value = arc[1];
      if (typeof value === "string") {
        pieces.push(margin(inner - 2), feature.withAtom.get(value) ?? withAtom(feature, value));
        continue;
      }
      const isRepeated = tags.isNumbered(value);
      const number = tags.numberOf(value);
      const id = number === undefined ? "" : ` ${isRepeated ? "fVal" : "id"}="${scope}.co${number}"`;
      const arcs = isRepeated ? undefined : arcsIn(value);
      pieces.push(margin(inner - 2), feature.start);
      if (isRepeated) pieces.push(id, "></F>\n");
      else if (!arcs) pieces.push(">", simpleValue(value, id), "</F>\n");
      else {
        pieces.push(">\n", margin(inner), "<Fs", id, ">\n");
        open.push(arcs);
      }
    }
    // Joining makes one flat string, where adding would keep every piece alive until the text is written.
    return pieces.join("");
  }

  #feature(label: string): Feature {
    const feature = { start: `<F${attribute("name", label)}`, withAtom: new Map<string, string>() };
    this.#features.set(label, feature);
    return feature;
  }
}

function withAtom(feature: Feature, atom: string): string {
  const text = `${feature.start}>${simpleValue(atom, "")}</F>\n`;
  feature.withAtom.set(atom, text);
  return text;
}

function arcsIn(value: FeatureNode): Iterator<Arc, undefined> | undefined {
  return isNode(value) && value.kind === "structure" ? value.arcs.entries() : arcsOf(value)?.values();
}

function simpleValue(value: FeatureNode, id: string): string {
  if (isNode(value) && value.kind === "leaf") return `<Any${id}/>`;
  const text = isNode(value) && value.kind === "default" ? value.atom : textOf(value);
  return `<Str${id}>${characters(text)}</Str>`;
}
