// From written values to constraints. Brackets come apart into one equation for each atom or path inside them.
import { type Condition, type Constraint, MOTHER, type Path, type Template, type Value } from "@patr/grammar";
import { type Reporter, suggestion } from "./reporter.ts";
import type { Brackets, Expression, Extent, Name, Operand, Part, PathSyntax, ValueSyntax } from "./syntax/syntax.ts";

const WHOLE: Path = { root: MOTHER, labels: [] };
const LEAF: Value = { kind: "leaf" };
const CAPTURE = /^\^[1-9]$/;
const CONNECTIVES = { "&": "and", "/": "or", "->": "implies", "<->": "iff" } as const;

const below = ({ root, labels }: Path, more: readonly string[]): Path => ({ root, labels: labels.concat(more) });

/** Where a value stands. */
interface Setting {
  /** What a path inside brackets starts from: the outermost brackets. */
  readonly top: Path | undefined;
  readonly inCondition: boolean;
}

const OUTSIDE: Setting = { top: undefined, inCondition: false };
const IN_CONDITION: Setting = { top: undefined, inCondition: true };

/** Knows the templates and named constraints defined so far. */
export class Values {
  readonly templates = new Map<string, Template>();
  readonly conditions = new Map<string, Condition>();
  /** Every name that the file defines, so that one used too early can be told from one that is mistyped. */
  readonly #defined: ReadonlySet<string>;
  readonly #reporter: Reporter;

  constructor(reporter: Reporter, defined: ReadonlySet<string>) {
    this.#reporter = reporter;
    this.#defined = defined;
  }

  /** What the parts of a template say, or some of a word. */
  parts(parts: readonly Part[]): Constraint[] {
    const constraints: Constraint[] = [];
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      if (part.type === "name") this.#template(WHOLE, part, constraints);
      else if (part.type === "brackets" || part.type === "set") this.equate(WHOLE, part, part, constraints);
      else this.equate(this.#path(part.path), part.value, part, constraints);
    }
    return constraints;
  }

  /** Adds to `into` that `path` has `value`. A fault is shown at `at`. */
  equate(path: Path, value: ValueSyntax | null, at: Extent, into: Constraint[], setting = OUTSIDE): Constraint[] {
    if (value?.type === "set") {
      const inside = setting.inCondition ? IN_CONDITION : OUTSIDE;
      const options = value.items.map((item) => this.equate(path, item, item, [], inside));
      into.push({ kind: "disjunction", options, about: path.root, span: this.#reporter.span(at) });
      return into;
    }
    const before = into.length;
    if (value?.type === "brackets")
      this.#brackets(path, value, into, setting.top ? setting : { top: path, inCondition: setting.inCondition });
    if (into.length === before)
      into.push({ kind: "equation", path, value: this.#simple(value, setting), span: this.#reporter.span(at) });
    return into;
  }

  condition(operand: Operand): Condition {
    if (operand.type === "~") return { kind: "not", operand: this.condition(operand.operand) };
    if (operand.type === "expression") return this.#connected(operand);
    if (operand.type === "name") return this.#named(operand);
    return { kind: "has", constraints: this.equate(WHOLE, operand, operand, [], IN_CONDITION) };
  }

  #path(path: PathSyntax): Path {
    if (path.labels.length === 0) this.#reporter.error("this path is empty", path);
    return { root: MOTHER, labels: path.labels };
  }

  #simple(value: ValueSyntax | null, { top = WHOLE, inCondition }: Setting): Value {
    if (value?.type === "path") return { kind: "path", path: below(top, this.#path(value).labels) };
    if (value?.type !== "name") return LEAF;
    const name = value.value;
    if (inCondition && CAPTURE.test(name)) return { kind: "capture", index: Number(name[1]) };
    return name.length > 1 && name.startsWith("!") ? { kind: "default", atom: name.slice(1) } : name;
  }

  #brackets(path: Path, { items }: Brackets, into: Constraint[], setting: Setting): void {
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (item.type === "name") this.#template(path, item, into);
      else if (item.type === "set") this.equate(path, item, item, into, setting);
      else {
        const at = { start: item.label.start, end: (item.value ?? item.label).end };
        this.equate({ root: path.root, labels: [...path.labels, item.label.value] }, item.value, at, into, setting);
      }
    }
  }

  #template(path: Path, name: Name, into: Constraint[]): void {
    const template = this.templates.get(name.value);
    if (template) {
      into.push({ kind: "template", path, template, span: this.#reporter.span(name) });
      return;
    }
    const hint = /^[01]$/.test(name.value)
      ? `; a weight is written [${name.value}.0]`
      : suggestion(name.value, this.templates.keys());
    this.#reporter.warn(
      this.#defined.has(name.value)
        ? `${name.value} is not yet a template here, and is ignored: define it with Let before it is used`
        : `there is no template called ${name.value}${hint}`,
      name,
    );
  }

  #connected({ first, rest }: Expression): Condition {
    if (rest.length > 1)
      this.#reporter.error("connectives have no precedence: put parentheses around each pair of operands", rest[1][0]);
    const left = this.condition(first);
    return rest.length === 0 ? left : { kind: CONNECTIVES[rest[0][0].type], left, right: this.condition(rest[0][1]) };
  }

  #named(name: Name): Condition {
    const negated = name.value.startsWith("~");
    const bare = negated ? name.value.slice(1) : name.value;
    const condition = this.conditions.get(bare);
    if (condition) return negated ? { kind: "not", operand: condition } : condition;
    this.#reporter.error(
      `no Constraint called ${bare} is defined above; to test a value, write [feature:${bare}]`,
      name,
    );
    return { kind: "has", constraints: [] };
  }
}
