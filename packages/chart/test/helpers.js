import { Source } from "@patr/text";
import { readNltk, readPatr } from "../../formats/src/index.ts";

export const patr = (text) => readPatr(new Source("test.patr", text), {});
export const fcfg = (text) => readNltk(new Source("test.fcfg", text), "fcfg");
export const tokens = (sentence) => (sentence.match(/\S+/g) ?? []).map((text) => ({ text }));
export const times = (length, make) => Array.from({ length }, (_, i) => make(i));
export const bracketed = (node) =>
  node.children ? `(${[node.category, ...node.children.map(bracketed)].join(" ")})` : node;
