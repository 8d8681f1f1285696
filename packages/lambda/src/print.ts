import { type Application, type Binder, type Connective, type Expression, isName, uncurry } from "./expression.ts";

type Piece = Expression | string;

const BINDERS = { lambda: "\\", exists: "exists ", all: "all ", iota: "iota " };
const CONNECTIVES = { and: " & ", or: " | ", implies: " -> ", iff: " <-> ", equals: " = ", merge: " + " };
const ASSOCIATIVE = new Set(["and", "or", "merge"]);

/** The expression as NLTK prints it. */
export function print(expression: Expression): string {
  const printed: string[] = [];
  const pending: Piece[] = [expression];
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (typeof piece === "string") printed.push(piece);
    else for (const part of piecesOf(piece).reverse()) pending.push(part);
  }
  return printed.join("");
}

function piecesOf(expression: Expression): Piece[] {
  if (isName(expression)) return [expression.name];
  switch (expression.kind) {
    case "application":
      return application(expression);
    case "not":
      return ["-", expression.operand];
    case "box": {
      const referents = expression.referents.toSorted(byReferentOrder);
      return [`([${referents}],[`, ...separated(expression.conditions, ", "), "])"];
    }
    case "proposition":
      return ["prop(", expression.label, ", ", expression.body, ")"];
    default:
      return "variable" in expression
        ? binder(expression)
        : ["(", ...separated(operandsOf(expression), CONNECTIVES[expression.kind]), ")"];
  }
}

function application(expression: Application): Piece[] {
  const { head, operands } = uncurry(expression);
  if (isName(head)) return [head, "(", ...separated(operands, ","), ")"];
  const opening = needsParentheses(head) ? ["(", head, ")"] : [head];
  const calls = operands.flatMap((operand, index) => [index === 0 ? "(" : ")(", operand, ")"]);
  return ["(".repeat(operands.length - 1), ...opening, ...calls];
}

/** A lambda goes bare before its argument only if its body ends where the argument cannot be taken for part of it. */
function needsParentheses(head: Expression): boolean {
  if (head.kind !== "lambda") return false;
  const { body } = head;
  return body.kind === "application" ? !isName(body.functor) : !("left" in body) || body.kind === "equals";
}

function binder(outermost: Binder): Piece[] {
  const variables: string[] = [];
  let body: Expression = outermost;
  for (; "variable" in body && body.kind === outermost.kind; body = body.body) variables.push(body.variable);
  return [`${BINDERS[outermost.kind]}${variables.join(" ")}.`, body];
}

function operandsOf({ kind, left, right }: Connective): Expression[] {
  if (!ASSOCIATIVE.has(kind)) return [left, right];
  const operands: Expression[] = [];
  const pending = [right, left];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ("left" in next && next.kind === kind) pending.push(next.right, next.left);
    else operands.push(next);
  }
  return operands;
}

function separated(parts: readonly Expression[], separator: string): Piece[] {
  return parts.flatMap((part, index) => (index === 0 ? [part] : [separator, part]));
}

/** Events, then functions, then individuals; each by letter and then by number. */
function byReferentOrder(a: string, b: string): number {
  const letter = (name: string) => (name[0] === "e" ? 0 : name.charCodeAt(0));
  const number = (name: string) => (name.length > 1 ? Number(name.slice(1)) : -1);
  return letter(a) - letter(b) || number(a) - number(b);
}
