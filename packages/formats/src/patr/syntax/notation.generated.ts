// Generated automatically by nearley, version 2.20.1
// http://github.com/Hardmath123/nearley
// Bypasses TS6133. Allow declared but unused functions.
// @ts-ignore
function id(d: any[]): any { return d[0]; }
declare var rule: any;
declare var ruleId: any;
declare var name: any;
declare var template: any;
declare var be: any;
declare var word: any;
declare var spelling: any;
declare var define: any;
declare var as: any;
declare var constraint: any;
declare var is: any;
declare var parameter: any;
declare var path: any;
declare var equations: any;
declare var brackets: any;
declare var pair: any;
declare var label: any;

import { between, tokenTypes } from "./tokens.ts";

const second = (d: any[]) => d[1];
const only = (d: any[]) => d[0][0];
const joined = (d: any[]) => (d[0].length === 1 && Array.isArray(d[0][0]) ? d[0][0] : d[0].flat());
const separated = ([first, rest]: any[]) => [first, ...rest.map(second)];
const assignment = (d: any[]) => ({ type: d[1].type, path: d[0], value: d[2], start: d[0].start, end: d[2].end });
const check = (d: any[]) => ({ type: "==", path: d[0], expression: d[2], start: d[0].start, end: d[2].end });
const connected = (d: any[]) => ({ type: "expression", first: d[0], rest: d[1], end: (d[1].at(-1)?.[1] ?? d[0]).end });
const enclosed = (d: any[]) => ({ type: "expression", first: d[1].first, rest: d[1].rest, end: d[2].end });

interface NearleyToken {
  value: any;
  [key: string]: any;
};

interface NearleyLexer {
  reset: (chunk: string, info: any) => void;
  next: () => NearleyToken | undefined;
  save: () => any;
  formatError: (token: never) => string;
  has: (tokenType: string) => boolean;
};

interface NearleyRule {
  name: string;
  symbols: NearleySymbol[];
  postprocess?: (d: any[], loc?: number, reject?: {}) => any;
};

type NearleySymbol = string | { literal: any } | { test: (token: any) => boolean };

interface Grammar {
  Lexer: NearleyLexer | undefined;
  ParserRules: NearleyRule[];
  ParserStart: string;
};

const grammar: Grammar = {
  Lexer: tokenTypes,
  ParserRules: [
    {"name": "statement$ebnf$1", "symbols": [(tokenTypes.has("ruleId") ? {type: "ruleId"} : ruleId)], "postprocess": id},
    {"name": "statement$ebnf$1", "symbols": [], "postprocess": () => null},
    {"name": "statement$ebnf$2", "symbols": [{"literal":":"}], "postprocess": id},
    {"name": "statement$ebnf$2", "symbols": [], "postprocess": () => null},
    {"name": "statement", "symbols": [(tokenTypes.has("rule") ? {type: "rule"} : rule), "statement$ebnf$1", (tokenTypes.has("name") ? {type: "name"} : name), "arrow", "right", "statement$ebnf$2", "clauses"], "postprocess":  ([, ruleId, mother, arrow, daughters, , clauses]) => ({
          type: "rule", id: ruleId?.value, mother, daughters, clauses,
          start: mother.start, end: (daughters.at(-1).at(-1) ?? arrow).end,
        }) },
    {"name": "statement", "symbols": [(tokenTypes.has("template") ? {type: "template"} : template), (tokenTypes.has("name") ? {type: "name"} : name), (tokenTypes.has("be") ? {type: "be"} : be), "parts"], "postprocess": (d) => ({ type: "let", name: d[1], parts: d[3] })},
    {"name": "statement", "symbols": [(tokenTypes.has("word") ? {type: "word"} : word), (tokenTypes.has("spelling") ? {type: "spelling"} : spelling), "parts"], "postprocess": ([, name, parts]) => ({ type: "word", name, parts })},
    {"name": "statement", "symbols": [(tokenTypes.has("define") ? {type: "define"} : define), (tokenTypes.has("name") ? {type: "name"} : name), (tokenTypes.has("as") ? {type: "as"} : as), "mappings"], "postprocess": ([, name, , mappings]) => ({ type: "define", name, mappings })},
    {"name": "statement", "symbols": [(tokenTypes.has("constraint") ? {type: "constraint"} : constraint), (tokenTypes.has("name") ? {type: "name"} : name), (tokenTypes.has("is") ? {type: "is"} : is), "expression"], "postprocess": ([, name, , expression]) => ({ type: "constraint", name, expression })},
    {"name": "statement$ebnf$3", "symbols": [{"literal":":"}], "postprocess": id},
    {"name": "statement$ebnf$3", "symbols": [], "postprocess": () => null},
    {"name": "statement$ebnf$4$subexpression$1", "symbols": [(tokenTypes.has("name") ? {type: "name"} : name)]},
    {"name": "statement$ebnf$4$subexpression$1", "symbols": [(tokenTypes.has("path") ? {type: "path"} : path)]},
    {"name": "statement$ebnf$4", "symbols": ["statement$ebnf$4$subexpression$1"]},
    {"name": "statement$ebnf$4$subexpression$2", "symbols": [(tokenTypes.has("name") ? {type: "name"} : name)]},
    {"name": "statement$ebnf$4$subexpression$2", "symbols": [(tokenTypes.has("path") ? {type: "path"} : path)]},
    {"name": "statement$ebnf$4", "symbols": ["statement$ebnf$4", "statement$ebnf$4$subexpression$2"], "postprocess": (d) => d[0].concat([d[1]])},
    {"name": "statement", "symbols": [(tokenTypes.has("parameter") ? {type: "parameter"} : parameter), "statement$ebnf$3", "statement$ebnf$4"], "postprocess": ([, , words]) => ({ type: "parameter", words: words.flat(), ...between(words[0][0], words.at(-1)[0]) })},
    {"name": "arrow$subexpression$1", "symbols": [{"literal":"->"}]},
    {"name": "arrow$subexpression$1", "symbols": [{"literal":"="}]},
    {"name": "arrow", "symbols": ["arrow$subexpression$1"], "postprocess": only},
    {"name": "right$ebnf$1", "symbols": []},
    {"name": "right$ebnf$1", "symbols": ["right$ebnf$1", "daughter"], "postprocess": (d) => d[0].concat([d[1]])},
    {"name": "right$ebnf$2", "symbols": []},
    {"name": "right$ebnf$2$subexpression$1$ebnf$1", "symbols": []},
    {"name": "right$ebnf$2$subexpression$1$ebnf$1", "symbols": ["right$ebnf$2$subexpression$1$ebnf$1", "daughter"], "postprocess": (d) => d[0].concat([d[1]])},
    {"name": "right$ebnf$2$subexpression$1", "symbols": [{"literal":"/"}, "right$ebnf$2$subexpression$1$ebnf$1"]},
    {"name": "right$ebnf$2", "symbols": ["right$ebnf$2", "right$ebnf$2$subexpression$1"], "postprocess": (d) => d[0].concat([d[1]])},
    {"name": "right", "symbols": ["right$ebnf$1", "right$ebnf$2"], "postprocess": separated},
    {"name": "daughter", "symbols": [(tokenTypes.has("name") ? {type: "name"} : name)], "postprocess": id},
    {"name": "daughter", "symbols": [{"literal":"("}, "right", {"literal":")"}], "postprocess": ([a, inside, z]) => ({ type: "group", optional: true, inside, ...between(a, z) })},
    {"name": "daughter", "symbols": [{"literal":"{"}, "right", {"literal":"}"}], "postprocess": ([a, inside, z]) => ({ type: "group", optional: false, inside, ...between(a, z) })},
    {"name": "clauses$ebnf$1", "symbols": []},
    {"name": "clauses$ebnf$1", "symbols": ["clauses$ebnf$1", "clause"], "postprocess": (d) => d[0].concat([d[1]])},
    {"name": "clauses", "symbols": ["clauses$ebnf$1"], "postprocess": joined},
    {"name": "clause", "symbols": ["equations"], "postprocess": id},
    {"name": "clause", "symbols": [(tokenTypes.has("path") ? {type: "path"} : path), {"literal":"<="}, "value"], "postprocess": assignment},
    {"name": "clause", "symbols": [(tokenTypes.has("path") ? {type: "path"} : path), {"literal":"=="}, "expression"], "postprocess": check},
    {"name": "clause", "symbols": [{"literal":"{"}, "options", {"literal":"}"}], "postprocess": ([a, options, z]) => ({ type: "choice", options, ...between(a, z) })},
    {"name": "options$ebnf$1", "symbols": []},
    {"name": "options$ebnf$1$subexpression$1", "symbols": [{"literal":"/"}, "clauses"]},
    {"name": "options$ebnf$1", "symbols": ["options$ebnf$1", "options$ebnf$1$subexpression$1"], "postprocess": (d) => d[0].concat([d[1]])},
    {"name": "options", "symbols": ["clauses", "options$ebnf$1"], "postprocess": separated},
    {"name": "parts$ebnf$1", "symbols": []},
    {"name": "parts$ebnf$1", "symbols": ["parts$ebnf$1", "part"], "postprocess": (d) => d[0].concat([d[1]])},
    {"name": "parts", "symbols": ["parts$ebnf$1"], "postprocess": joined},
    {"name": "part$subexpression$1", "symbols": ["equations"]},
    {"name": "part$subexpression$1", "symbols": [(tokenTypes.has("name") ? {type: "name"} : name)]},
    {"name": "part$subexpression$1", "symbols": ["brackets"]},
    {"name": "part$subexpression$1", "symbols": ["set"]},
    {"name": "part", "symbols": ["part$subexpression$1"], "postprocess": only},
    {"name": "mappings$ebnf$1", "symbols": []},
    {"name": "mappings$ebnf$1", "symbols": ["mappings$ebnf$1", "mapping"], "postprocess": (d) => d[0].concat([d[1]])},
    {"name": "mappings", "symbols": ["mappings$ebnf$1"], "postprocess": joined},
    {"name": "mapping", "symbols": ["equations"], "postprocess": id},
    {"name": "mapping", "symbols": [(tokenTypes.has("path") ? {type: "path"} : path), {"literal":"=>"}, "value"], "postprocess": assignment},
    {"name": "equations", "symbols": [(tokenTypes.has("equations") ? {type: "equations"} : equations)], "postprocess": (d) => d[0].equations},
    {"name": "equations", "symbols": [(tokenTypes.has("path") ? {type: "path"} : path), {"literal":"="}, "value"], "postprocess": assignment},
    {"name": "value$subexpression$1", "symbols": ["atom"]},
    {"name": "value$subexpression$1", "symbols": [(tokenTypes.has("path") ? {type: "path"} : path)]},
    {"name": "value$subexpression$1", "symbols": ["brackets"]},
    {"name": "value$subexpression$1", "symbols": ["set"]},
    {"name": "value", "symbols": ["value$subexpression$1"], "postprocess": only},
    {"name": "atom", "symbols": [(tokenTypes.has("name") ? {type: "name"} : name)], "postprocess": id},
    {"name": "atom$subexpression$1", "symbols": [{"literal":"&"}]},
    {"name": "atom$subexpression$1", "symbols": [{"literal":"~"}]},
    {"name": "atom", "symbols": ["atom$subexpression$1"], "postprocess": ([[sign]]) => ({ ...sign, type: "name" })},
    {"name": "brackets", "symbols": [(tokenTypes.has("brackets") ? {type: "brackets"} : brackets)], "postprocess": id},
    {"name": "brackets", "symbols": [{"literal":"["}, "items", {"literal":"]"}], "postprocess": ([a, items, z]) => ({ type: "brackets", items, ...between(a, z) })},
    {"name": "set$ebnf$1", "symbols": ["member"]},
    {"name": "set$ebnf$1", "symbols": ["set$ebnf$1", "member"], "postprocess": (d) => d[0].concat([d[1]])},
    {"name": "set", "symbols": [{"literal":"{"}, "set$ebnf$1", {"literal":"}"}], "postprocess": ([a, items, z]) => ({ type: "set", items, ...between(a, z) })},
    {"name": "member$subexpression$1", "symbols": ["atom"]},
    {"name": "member$subexpression$1", "symbols": ["brackets"]},
    {"name": "member", "symbols": ["member$subexpression$1"], "postprocess": only},
    {"name": "items", "symbols": []},
    {"name": "items", "symbols": ["items", "item"], "postprocess": ([items, item]) => [...items, item]},
    {"name": "item", "symbols": [(tokenTypes.has("pair") ? {type: "pair"} : pair)], "postprocess": id},
    {"name": "item", "symbols": [(tokenTypes.has("label") ? {type: "label"} : label), "value"], "postprocess": ([label, value]) => ({ type: "pair", label, value })},
    {"name": "item", "symbols": [(tokenTypes.has("name") ? {type: "name"} : name)], "postprocess": id},
    {"name": "item", "symbols": ["set"], "postprocess": id},
    {"name": "expression$ebnf$1", "symbols": []},
    {"name": "expression$ebnf$1$subexpression$1", "symbols": ["connective", "operand"]},
    {"name": "expression$ebnf$1", "symbols": ["expression$ebnf$1", "expression$ebnf$1$subexpression$1"], "postprocess": (d) => d[0].concat([d[1]])},
    {"name": "expression", "symbols": ["operand", "expression$ebnf$1"], "postprocess": connected},
    {"name": "connective$subexpression$1", "symbols": [{"literal":"&"}]},
    {"name": "connective$subexpression$1", "symbols": [{"literal":"/"}]},
    {"name": "connective$subexpression$1", "symbols": [{"literal":"->"}]},
    {"name": "connective$subexpression$1", "symbols": [{"literal":"<->"}]},
    {"name": "connective", "symbols": ["connective$subexpression$1"], "postprocess": only},
    {"name": "operand", "symbols": ["positive"], "postprocess": id},
    {"name": "operand", "symbols": [{"literal":"~"}, "positive"], "postprocess": (d) => ({ type: "~", operand: d[1], end: d[1].end })},
    {"name": "positive", "symbols": ["brackets"], "postprocess": id},
    {"name": "positive", "symbols": [(tokenTypes.has("name") ? {type: "name"} : name)], "postprocess": id},
    {"name": "positive", "symbols": [{"literal":"("}, "expression", {"literal":")"}], "postprocess": enclosed}
  ],
  ParserStart: "statement",
};

export default grammar;
