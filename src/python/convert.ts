import type { ConcreteNode, ConcreteTree } from "./concrete.ts";
import { canonicalNumber, unescapeString } from "./literals.ts";
import type { DictEntry, Expression, Keyword, Module, Parameter, Span, Statement, StringPiece } from "./syntax.ts";

export function convertModule({ root, comments, errors }: ConcreteTree, text: string): Module {
  return { body: new Converter(text).block(root), comments, errors };
}

const spanOf = ({ start, end, line }: Span): Span => ({ start, end, line });
const namedIn = (node?: ConcreteNode): ConcreteNode[] => node?.children.filter((child) => child.named) ?? [];
const fieldOf = (node: ConcreteNode, field: string): ConcreteNode | undefined =>
  node.children.find((child) => child.field === field);
const fieldsOf = (node: ConcreteNode, field: string): ConcreteNode[] =>
  node.children.filter((child) => child.field === field && child.named);

function formOf({ type, children }: ConcreteNode): string {
  const words = children.filter((child) => !child.named).map((child) => child.type);
  return type === "ERROR" ? "error" : words.join(" ") || type;
}

const CLAUSE = /^(elif|else|except|except_group|finally|case)_clause$/;
const isStatement = ({ type }: ConcreteNode): boolean => /_(statement|definition)$/.test(type) || CLAUSE.test(type);

/** Turns the grammar's concrete nodes into the reduced syntax of `syntax.ts`. */
class Converter {
  constructor(private readonly text: string) {}

  block(node?: ConcreteNode): Statement[] {
    return namedIn(node).map((child) => this.statement(child));
  }

  private source(node?: ConcreteNode): string {
    return node ? this.text.slice(node.start, node.end) : "";
  }

  private statement(node: ConcreteNode, decorators: Expression[] = [], span = spanOf(node)): Statement {
    switch (node.type) {
      case "import_statement":
      case "import_from_statement":
      case "future_import_statement":
        return this.import(node);
      case "expression_statement": {
        const [first, ...more] = namedIn(node);
        if (first?.type === "assignment" || first?.type === "augmented_assignment") return this.assignment(first);
        const value = more.length ? this.sequence("tuple", node) : this.expression(first, node);
        return { ...span, kind: "expression", value };
      }
      case "decorated_definition": {
        const definition = fieldOf(node, "definition");
        const listed = node.children.filter((child) => child.type === "decorator").map((child) => this.inner(child));
        return definition ? this.statement(definition, listed, span) : this.keywordStatement(node);
      }
      case "function_definition": {
        const [name, parameters] = [this.source(fieldOf(node, "name")), this.parameters(node)];
        return { ...span, kind: "function", name, decorators, parameters, body: this.body(node) };
      }
      case "class_definition": {
        const [name, bases] = [this.source(fieldOf(node, "name")), this.arguments(fieldOf(node, "superclasses")).args];
        return { ...span, kind: "class", name, decorators, bases, body: this.body(node) };
      }
      case "for_statement": {
        const [target, iterable] = [this.field(node, "left"), this.field(node, "right")];
        return { ...span, kind: "for", target, iterable, body: this.body(node) };
      }
      default:
        return this.keywordStatement(node);
    }
  }

  private body(node: ConcreteNode): Statement[] {
    return node.children.flatMap((child) => {
      if (child.type === "block") return this.block(child);
      return isStatement(child) ? [this.statement(child)] : [];
    });
  }

  private keywordStatement(node: ConcreteNode): Statement {
    const values = namedIn(node)
      .filter((child) => child.type !== "block" && !isStatement(child))
      .flatMap((child) => (child.type === "with_clause" ? namedIn(child).flatMap(namedIn) : [child]))
      .map((child) => this.expression(child, node));
    const keyword = isStatement(node) ? node.type.replace(/_.*/, "") : "error";
    return { ...spanOf(node), kind: "keyword", keyword, values, body: this.body(node) };
  }

  private import(node: ConcreteNode): Statement {
    const dotted = (part?: ConcreteNode): string => this.source(part).replace(/[\s\\]/g, "");
    const names = node.children
      .filter((child) => (child.field === "name" && child.named) || child.type === "wildcard_import")
      .map((child) =>
        child.type === "aliased_import"
          ? { name: dotted(fieldOf(child, "name")), alias: dotted(fieldOf(child, "alias")) }
          : { name: dotted(child), alias: null },
      );
    const from = node.type === "import_statement" ? null : dotted(fieldOf(node, "module_name")) || "__future__";
    return { ...spanOf(node), kind: "import", from, names };
  }

  private assignment(node: ConcreteNode): Statement {
    const targets = [this.field(node, "left")];
    let right = fieldOf(node, "right");
    for (; right?.type === "assignment"; right = fieldOf(right, "right")) targets.push(this.field(right, "left"));
    if (!right) return { ...spanOf(node), kind: "keyword", keyword: "annotation", values: [], body: [] };
    const operator = this.source(fieldOf(node, "operator")) || "=";
    return { ...spanOf(node), kind: "assign", targets, operator, value: this.expression(right, node) };
  }

  private parameters(owner: ConcreteNode): Parameter[] {
    return namedIn(fieldOf(owner, "parameters"))
      .filter((node) => !node.type.endsWith("_separator"))
      .map((node) => ({
        name: this.source(/^(typed|default)_/.test(node.type) ? node.children[0] : node),
        fallback: fieldOf(node, "value") ? this.field(node, "value") : null,
      }));
  }

  private field(node: ConcreteNode, field: string): Expression {
    return this.expression(fieldOf(node, field), node);
  }

  private inner(node: ConcreteNode): Expression {
    const [first, ...more] = namedIn(node);
    return more.length ? this.other(node) : this.expression(first, node);
  }

  private expression(node: ConcreteNode | undefined, parent: ConcreteNode): Expression {
    if (!node) return { ...spanOf(parent), kind: "other", form: "error", operands: [] };
    // Each node below lists these three, since `...span` would double the memory that it takes.
    const { start, end, line } = node;
    switch (node.type) {
      case "identifier":
        return { start, end, line, kind: "name", name: this.source(node) };
      case "string":
        return this.string(node, [node]);
      case "concatenated_string":
        return this.string(node, namedIn(node));
      case "integer":
      case "float":
        return { start, end, line, kind: "number", text: canonicalNumber(this.source(node)) };
      case "true":
      case "false":
      case "none":
        return { start, end, line, kind: "constant", value: node.type === "none" ? null : node.type === "true" };
      case "unary_operator": {
        const operand = this.field(node, "argument");
        const operator = this.source(fieldOf(node, "operator"));
        if (operand.kind === "number" && operator === "-")
          return { start, end, line, kind: "number", text: `-${operand.text}` };
        return { start, end, line, kind: "other", form: operator, operands: [operand] };
      }
      case "attribute": {
        const name = this.source(fieldOf(node, "attribute"));
        return { start, end, line, kind: "attribute", object: this.field(node, "object"), name };
      }
      case "call": {
        const callee = this.field(node, "function");
        return { start, end, line, kind: "call", callee, ...this.arguments(fieldOf(node, "arguments")) };
      }
      case "list":
      case "list_pattern":
        return this.sequence("list", node);
      case "tuple":
      case "tuple_pattern":
      case "expression_list":
      case "pattern_list":
        return this.sequence("tuple", node);
      case "set":
        return this.sequence("set", node);
      case "dictionary":
        return { start, end, line, kind: "dict", entries: namedIn(node).map((entry) => this.dictEntry(entry)) };
      case "subscript": {
        const indexes = fieldsOf(node, "subscript").map((index) => this.expression(index, node));
        return { start, end, line, kind: "subscript", object: this.field(node, "value"), indexes };
      }
      case "list_splat":
      case "list_splat_pattern":
        return { start, end, line, kind: "starred", value: this.inner(node) };
      case "parenthesized_expression":
      case "as_pattern_target":
        return this.inner(node);
      case "binary_operator":
      case "boolean_operator": {
        const operator = this.source(fieldOf(node, "operator"));
        return {
          start,
          end,
          line,
          kind: "binary",
          operator,
          left: this.field(node, "left"),
          right: this.field(node, "right"),
        };
      }
      case "conditional_expression": {
        const part = (index: number): Expression => this.expression(namedIn(node)[index], node);
        return { start, end, line, kind: "conditional", whenTrue: part(0), test: part(1), whenFalse: part(2) };
      }
      case "slice":
        return this.other(node, node.children.map((child) => (child.named ? "_" : child.type)).join(""));
      case "lambda":
        return { start, end, line, kind: "lambda", parameters: this.parameters(node), body: this.field(node, "body") };
      case "list_comprehension":
      case "set_comprehension":
      case "dictionary_comprehension":
      case "generator_expression":
        return this.comprehension(node);
      default:
        return this.other(node);
    }
  }

  private other(node: ConcreteNode, form = formOf(node)): Expression {
    return {
      ...spanOf(node),
      kind: "other",
      form,
      operands: namedIn(node).map((child) => this.expression(child, node)),
    };
  }

  private sequence(kind: "list" | "tuple" | "set", node: ConcreteNode): Expression {
    return { ...spanOf(node), kind, items: namedIn(node).map((item) => this.expression(item, node)) };
  }

  private dictEntry(node: ConcreteNode): DictEntry {
    if (node.type !== "pair") return { key: null, value: this.inner(node) };
    return { key: this.field(node, "key"), value: this.field(node, "value") };
  }

  private arguments(list?: ConcreteNode): { args: Expression[]; keywords: Keyword[] } {
    if (list?.type === "generator_expression") return { args: [this.comprehension(list)], keywords: [] };
    const args: Expression[] = [];
    const keywords: Keyword[] = [];
    for (const node of namedIn(list)) {
      if (node.type === "dictionary_splat") keywords.push({ name: null, value: this.inner(node) });
      else if (node.type !== "keyword_argument") args.push(this.expression(node, node));
      else keywords.push({ name: this.source(fieldOf(node, "name")), value: this.field(node, "value") });
    }
    return { args, keywords };
  }

  private comprehension(node: ConcreteNode): Expression {
    const body = fieldOf(node, "body");
    const clauses = (type: string): ConcreteNode[] => node.children.filter((child) => child.type === type);
    return {
      ...spanOf(node),
      kind: "comprehension",
      form: node.type.replace(/_.*/, ""),
      results:
        body?.type === "pair" ? [this.field(body, "key"), this.field(body, "value")] : [this.field(node, "body")],
      loops: clauses("for_in_clause").map((loop) => ({
        target: this.field(loop, "left"),
        iterable: this.field(loop, "right"),
      })),
      conditions: clauses("if_clause").map((condition) => this.inner(condition)),
    };
  }

  private string({ start, end, line }: Span, literals: ConcreteNode[]): Expression {
    const pieces: StringPiece[] = [];
    const parts: (string | Expression)[] = [];
    for (const literal of literals) {
      const [, prefix = "", quote] =
        /^(\w*)("""|'''|"|')/.exec(this.text.slice(literal.start, literal.start + 6)) ?? [];
      if (!quote) return this.expression(undefined, literal);
      let from = literal.start + prefix.length + quote.length;
      const to = Math.max(from, literal.end - quote.length);
      pieces.push({ start: from, end: to, line: literal.line, prefix, quote });
      for (const slot of literal.children.filter((child) => child.type === "interpolation")) {
        parts.push(unescapeString(this.text.slice(from, slot.start), prefix), this.interpolation(slot));
        from = slot.end;
      }
      parts.push(unescapeString(this.text.slice(from, to), prefix));
    }
    if (parts.length > pieces.length) return { start, end, line, kind: "fstring", parts };
    // `slice` drops the spare capacity that `push` allocated, which adds up over many strings.
    const string = { start, end, line, kind: "string", value: parts.join(""), pieces: pieces.slice() } as const;
    return pieces.some(({ prefix }) => /b/i.test(prefix)) ? { ...string, bytes: true } : string;
  }

  /** One `{...}` of an f-string. With a conversion or a format, the value is wrapped in an "other" expression. */
  private interpolation(node: ConcreteNode): Expression {
    const value = this.field(node, "expression");
    const form = this.text.slice(fieldOf(node, "expression")?.end ?? node.start, node.end - 1).trim();
    return form ? { ...spanOf(node), kind: "other", form, operands: [value] } : value;
  }
}
