import { Source } from "@patr/text";
import { readPatr } from "../../formats/src/index.ts";
import { CompiledGrammar } from "../src/index.ts";

export const read = (text, options) => readPatr(new Source("test.patr", text), options);
export const compile = (text) => new CompiledGrammar(read(text));
