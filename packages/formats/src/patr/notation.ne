# One statement of PATR-II notation. After a change, `npm run notation` writes notation.generated.ts.
# The tokens are those of tokens.ts, and the results those of syntax.ts.
@preprocessor typescript
@{%
import { between, tokenTypes } from "./tokens.ts";

const second = (d: any[]) => d[1];
const only = (d: any[]) => d[0][0];
const joined = ([lists]: any[]) => [].concat(...lists);
const separated = ([first, rest]: any[]) => [first, ...rest.map(second)];
const assignment = ([path, { type }, value]: any[]) => ({ type, path, value, start: path.start, end: value.end });
%}
@lexer tokenTypes

statement ->
    %rule %ruleId:? %name arrow right ":":? clauses
      {% ([, ruleId, mother, arrow, daughters, , clauses]) => ({
        type: "rule", id: ruleId?.value, mother, daughters, clauses,
        start: mother.start, end: (daughters.at(-1).at(-1) ?? arrow).end,
      }) %}
  | %template %name %be parts                   {% ([, name, , parts]) => ({ type: "let", name, parts }) %}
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
  | %path "==" expression                  {% ([path, , expression]) => ({ type: "==", path, expression, ...between(path, expression) }) %}
  | "{" options "}"                        {% ([a, options, z]) => ({ type: "choice", options, ...between(a, z) }) %}
options -> clauses ("/" clauses):*         {% separated %}

parts -> part:*                            {% joined %}
part -> (equations | %name | brackets | set) {% only %}

mappings -> mapping:*                      {% joined %}
mapping ->
    equations                              {% id %}
  | %path "=>" value                       {% assignment %}

equations ->
    %equations                             {% ([run]) => run.equations %}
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

expression -> operand (connective operand):*
      {% ([first, rest]) => ({ type: "expression", first, rest, end: (rest.at(-1)?.[1] ?? first).end }) %}
connective -> ("&" | "/" | "->" | "<->")   {% only %}
operand ->
    positive                               {% id %}
  | "~" positive                           {% ([, operand]) => ({ type: "~", operand, end: operand.end }) %}
positive ->
    brackets                               {% id %}
  | %name                                  {% id %}
  | "(" expression ")"                     {% ([, expression, { end }]) => ({ ...expression, end }) %}
