# One statement of PATR-II notation. After a change, `npm run notation` writes notation.generated.ts.
# The tokens are those of tokens.ts, and the results those of syntax.ts.
@preprocessor typescript
@{%
import { between, tokenTypes } from "./tokens.ts";

const second = (d: any[]) => d[1];
const only = (d: any[]) => d[0][0];
const joined = (d: any[]) => (d[0].length === 1 && Array.isArray(d[0][0]) ? d[0][0] : d[0].flat());
const separated = ([first, rest]: any[]) => [first, ...rest.map(second)];
const assignment = (d: any[]) => ({ type: d[1].type, path: d[0], value: d[2], start: d[0].start, end: d[2].end });
const check = (d: any[]) => ({ type: "==", path: d[0], expression: d[2], start: d[0].start, end: d[2].end });
const connected = (d: any[]) => ({ type: "expression", first: d[0], rest: d[1], end: (d[1].at(-1)?.[1] ?? d[0]).end });
const enclosed = (d: any[]) => ({ type: "expression", first: d[1].first, rest: d[1].rest, end: d[2].end });
%}
@lexer tokenTypes

statement ->
    %rule %ruleId:? %name arrow right ":":? clauses
      {% ([, ruleId, mother, arrow, daughters, , clauses]) => ({
        type: "rule", id: ruleId?.value, mother, daughters, clauses,
        start: mother.start, end: (daughters.at(-1).at(-1) ?? arrow).end,
      }) %}
  | %template %name %be parts                   {% (d) => ({ type: "let", name: d[1], parts: d[3] }) %}
  | %word %spelling parts                  {% ([, name, parts]) => ({ type: "word", name, parts }) %}
  | %define %name %as mappings             {% ([, name, , mappings]) => ({ type: "define", name, mappings }) %}
  | %constraint %name %is expression       {% ([, name, , expression]) => ({ type: "constraint", name, expression }) %}
  | %parameter ":":? (%name | %path):+
      {% ([, , words]) => ({ type: "parameter", words: words.flat(), ...between(words[0][0], words.at(-1)[0]) }) %}

# Phrase structure

arrow -> ("->" | "=")                      {% only %}
right -> daughter:* ("/" daughter:*):*     {% separated %}
daughter ->
    %name                                  {% id %}
  | "(" right ")"                          {% ([a, inside, z]) => ({ type: "group", optional: true, inside, ...between(a, z) }) %}
  | "{" right "}"                          {% ([a, inside, z]) => ({ type: "group", optional: false, inside, ...between(a, z) }) %}

# What rules, templates and lexical rules say. A run of plain equations and unions arrives as one token.

clauses -> clause:*                        {% joined %}
clause ->
    equations                              {% id %}
  | %path "<=" value                       {% assignment %}
  | %path "==" expression                  {% check %}
  | "{" options "}"                        {% ([a, options, z]) => ({ type: "choice", options, ...between(a, z) }) %}
options -> clauses ("/" clauses):*         {% separated %}

parts -> part:*                            {% joined %}
part -> (equations | %name | brackets | set) {% only %}

mappings -> mapping:*                      {% joined %}
mapping ->
    equations                              {% id %}
  | %path "=>" value                       {% assignment %}

equations ->
    %equations                             {% (d) => d[0].equations %}
  | %path "=" value                        {% assignment %}

# Values. Brackets that hold only pairs arrive as one token.

value -> (atom | %path | brackets | set)   {% only %}
atom ->
    %name                                  {% id %}
  | ("&" | "~")                            {% ([[sign]]) => ({ ...sign, type: "name" }) %}
brackets ->
    %brackets                              {% id %}
  | "[" items "]"                          {% ([a, items, z]) => ({ type: "brackets", items, ...between(a, z) }) %}
set -> "{" member:+ "}"                    {% ([a, items, z]) => ({ type: "set", items, ...between(a, z) }) %}
member -> (atom | brackets)                {% only %}
items ->
    null
  | items item                             {% ([items, item]) => [...items, item] %}
item ->
    %pair                                  {% id %}
  | %label value                           {% ([label, value]) => ({ type: "pair", label, value }) %}
  | %name                                  {% id %}
  | set                                    {% id %}

# Logical expressions. A chain of connectives is read, so that it can be refused with a reason.

expression -> operand (connective operand):* {% connected %}
connective -> ("&" | "/" | "->" | "<->")   {% only %}
operand ->
    positive                               {% id %}
  | "~" positive                           {% (d) => ({ type: "~", operand: d[1], end: d[1].end }) %}
positive ->
    brackets                               {% id %}
  | %name                                  {% id %}
  | "(" expression ")"                     {% enclosed %}
