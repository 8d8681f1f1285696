// From written values to constraints. Brackets come apart into one equation for each atom or path inside them.
import { type Condition, type Constraint, MOTHER, type Path, type Template, type Value } from "@patr/grammar";
import { type Report, suggestion } from "./report.ts";
import type { Brackets, Expression, Extent, Name, Operand, Part, PathSyntax, ValueSyntax } from "./syntax.ts";

const WHOLE: Path = { root: MOTHER, labels: [] };
const LEAF: Value = { kind: "leaf" };
const CAPTURE = /^\^[1-9]$/;
const CONNECTIVES = { "&": "and", "/": "or", "->": "implies", "<->": "iff" } as const;

const below = ({ root, labels }: Path, more: readonly string[]): Path => ({ root, labels: [...labels, ...more] });

/** Where a value stands. */
interface Setting {
  /** What a path inside brackets starts from: the outermost brackets. */
  readonly top?: Path;
  readonly inCondition?: boolean;
}

/** Knows the templates and named constraints defined so far. */
export class Values {
  readonly templates = new Map<string, Template>();
  readonly conditions = new Map<string, Condition>();
  /** Every name that the file defines, so that one used too early can be told from one that is mistyped. */
  readonly #defined: ReadonlySet<string>;
  readonly #report: Report;

  constructor(report: Report, defined: ReadonlySet<string>) {
    this.#report = report;
    this.#defined = defined;
  }

  /** One part of a template or a word. */
  part(part: Part): Constraint[] {
    if (part.type === "name") return this.#template(WHOLE, part);
    if (!("path" in part)) return this.equate(WHOLE, part, part);
    const path = this.#path(part.path);
    if (part.value.type !== "path") return this.equate(path, part.value, part);
    const value = { kind: "path", path: this.#path(part.value) } as const;
    return [{ kind: "equation", path, value, span: this.#report.span(part) }];
  }

  /** That `path` has `value`. A fault is shown at `at`. */
  equate(path: Path, value: ValueSyntax | null, at: Extent, setting: Setting = {}): Constraint[] {
    const span = this.#report.span(at);
    if (value?.type === "set") {
      const options = value.items.map((item) => this.equate(path, item, item, { inCondition: setting.inCondition }));
      return [{ kind: "disjunction", options, about: path.root, span }];
    }
    if (value?.type === "brackets" && value.items.length > 0) {
      const inside = this.#brackets(path, value, { ...setting, top: setting.top ?? path });
      if (inside.length > 0) return inside;
    }
    return [{ kind: "equation", path, value: this.#simple(value, setting), span }];
  }

  condition(operand: Operand): Condition {
    if (operand.type === "~") return { kind: "not", operand: this.condition(operand.operand) };
    if (operand.type === "expression") return this.#connected(operand);
    if (operand.type === "name") return this.#named(operand);
    return { kind: "has", constraints: this.equate(WHOLE, operand, operand, { inCondition: true }) };
  }

  #path(path: PathSyntax): Path {
    if (path.labels.length === 0) this.#report.error("this path is empty", path);
    return { root: MOTHER, labels: path.labels };
  }

  #simple(value: ValueSyntax | null, { top = WHOLE, inCondition }: Setting): Value {
    if (value?.type === "path") return { kind: "path", path: below(top, this.#path(value).labels) };
    if (value?.type !== "name") return LEAF;
    const name = value.value;
    if (inCondition && CAPTURE.test(name)) return { kind: "capture", index: Number(name[1]) };
    return name.length > 1 && name.startsWith("!") ? { kind: "default", atom: name.slice(1) } : name;
  }

  #brackets(path: Path, { items }: Brackets, setting: Setting): Constraint[] {
    return items.flatMap((item) => {
      if (item.type === "name") return this.#template(path, item);
      if (item.type === "set") return this.equate(path, item, item, setting);
      const at = { start: item.label.start, end: (item.value ?? item.label).end };
      return this.equate(below(path, [item.label.value]), item.value, at, setting);
    });
  }

  #template(path: Path, name: Name): Constraint[] {
    const template = this.templates.get(name.value);
    if (template) return [{ kind: "template", path, template, span: this.#report.span(name) }];
    this.#report.warn(
      this.#defined.has(name.value)
        ? `${name.value} is not yet a template here, and is ignored: define it with Let before it is used`
        : `there is no template called ${name.value}${suggestion(name.value, this.templates.keys())}`,
      name,
    );
    return [];
  }

  #connected({ first, rest }: Expression): Condition {
    if (rest.length > 1)
      this.#report.error("connectives have no precedence: put parentheses around each pair of operands", rest[1][0]);
    const left = this.condition(first);
    return rest.length === 0 ? left : { kind: CONNECTIVES[rest[0][0].type], left, right: this.condition(rest[0][1]) };
  }

  #named(name: Name): Condition {
    const negated = name.value.startsWith("~");
    const bare = negated ? name.value.slice(1) : name.value;
    const condition = this.conditions.get(bare);
    if (condition) return negated ? { kind: "not", operand: condition } : condition;
    this.#report.error(`no Constraint called ${bare} is defined above; to test a value, write [feature:${bare}]`, name);
    return { kind: "has", constraints: [] };
  }
}
