import type { Class, Node, ObjectExpression } from 'oxc-parser';
import { optOuts, rootMarks } from './comments.ts';
import { type Found, frozenBy, keyOf, moduleName, pathOf } from './names.ts';
import { nestedFunctions } from './nested-functions.ts';
import { bare, type FunctionNode, isFunction, Lines, type Parsed, walk } from './syntax.ts';

/** What a value is declared as or assigned to. */
interface Binding {
  /** Absent for what belongs to the module. */
  readonly owner?: string | undefined;
  /** Absent for the default export. */
  readonly member?: string | undefined;
  readonly at: number;
  readonly head: number;
}

class Finder {
  readonly found: Found[] = [];
  readonly #module: string;
  readonly #classNames = new Map<Node, string>();

  constructor(file: string) {
    this.#module = moduleName(file);
  }

  /** Takes in what runs as the module loads: its statements, and the blocks and wrappers around them. */
  topLevel(node: Node | null | undefined, head: number | undefined = node?.start): void {
    if (!node || head === undefined) return;
    switch (node.type) {
      case 'Program':
      case 'BlockStatement':
      case 'TSModuleBlock':
        for (const statement of node.body) this.topLevel(statement);
        break;
      case 'TSModuleDeclaration':
        this.topLevel(node.body);
        break;
      case 'IfStatement':
        for (const branch of [node.consequent, node.alternate]) this.topLevel(branch);
        break;
      case 'TryStatement':
        for (const block of [node.block, node.handler?.body, node.finalizer]) this.topLevel(block);
        break;
      case 'ExportNamedDeclaration':
        this.topLevel(node.declaration, head);
        break;
      case 'ExportDefaultDeclaration':
        this.#value(node.declaration, { at: node.declaration.start, head });
        break;
      case 'TSExportAssignment':
        this.#value(node.expression, { at: node.expression.start, head });
        break;
      case 'FunctionDeclaration':
        this.#value(node, { at: node.id?.start ?? node.start, head });
        break;
      case 'VariableDeclaration':
        node.declarations.forEach(({ id, init }, index) => {
          if (!init) return;
          if (id.type !== 'Identifier') this.#value(init, undefined);
          else this.#value(init, { member: id.name, at: id.start, head: index === 0 ? head : id.start });
        });
        break;
      case 'ExpressionStatement':
        this.#value(node.expression, undefined);
        break;
    }
  }

  #value(expression: Node, binding: Binding | undefined): void {
    const node = bare(expression);
    if (isFunction(node)) {
      if (binding) this.#add(node, binding);
      return;
    }
    switch (node.type) {
      case 'ClassExpression':
        if (binding?.member) this.#classNames.set(node, binding.member);
        break;
      case 'ObjectExpression':
        if (binding) this.#object(node, binding.member ?? binding.owner);
        break;
      case 'AssignmentExpression':
        this.#value(node.right, binding?.member ? binding : (this.#target(node.left) ?? binding));
        break;
      case 'SequenceExpression':
        for (const part of node.expressions) this.#value(part, part === node.expressions.at(-1) ? binding : undefined);
        break;
      case 'ConditionalExpression':
        for (const part of [node.consequent, node.alternate]) this.#branch(part, binding);
        break;
      case 'LogicalExpression':
        this.#branch(node.right, binding);
        break;
      case 'UnaryExpression':
        this.#value(node.argument, undefined);
        break;
      case 'CallExpression': {
        const frozen = frozenBy(node);
        if (frozen) this.#value(frozen, binding);
        else this.#wrapper(node.callee, node.arguments);
        break;
      }
    }
  }

  #branch(node: Node, binding: Binding | undefined): void {
    this.#value(node, binding && { ...binding, at: node.start, head: node.start });
  }

  /** A function that is called on the spot is the top level, and so is the factory that a UMD header is given. */
  #wrapper(callee: Node, args: readonly Node[]): void {
    let fn = bare(callee);
    if (fn.type === 'MemberExpression' && /^(?:call|apply)$/.test(keyOf(fn.property, fn.computed) ?? ''))
      fn = bare(fn.object);
    if (!isFunction(fn)) return;
    for (const part of [fn, ...args.map(bare)]) if (isFunction(part)) this.topLevel(part.body);
  }

  #target(left: Node): Binding | undefined {
    const path = pathOf(left);
    if (!path) return undefined;
    const place = { at: left.start, head: left.start };
    if (path[0] === 'module' && path[1] === 'exports') path.splice(0, 2);
    else if (path[0] === 'exports') path.shift();
    if (path.at(-1) === 'prototype') return { owner: path.at(-2), ...place };
    const parts = path.filter((part) => part !== 'prototype');
    return { owner: parts.at(-2), member: parts.at(-1), ...place };
  }

  #object(node: ObjectExpression, owner: string | undefined): void {
    for (const property of node.properties) {
      if (property.type !== 'Property' || property.kind !== 'init') continue;
      const member = keyOf(property.key, property.computed) ?? '[computed]';
      if (member !== 'constructor')
        this.#value(property.value, { owner, member, at: property.key.start, head: property.start });
    }
  }

  /** Takes in the methods of a class, and its fields that hold a function. */
  members(node: Class): void {
    const owner = this.#classNames.get(node) ?? node.id?.name;
    for (const element of node.body.body) {
      const isMethod = element.type === 'MethodDefinition' && element.kind === 'method';
      if (!(isMethod || element.type === 'PropertyDefinition') || !element.value) continue;
      const value = bare(element.value);
      if (!isFunction(value)) continue;
      const member = keyOf(element.key, element.computed) ?? '[computed]';
      this.#add(value, { owner, member, at: element.key.start, head: element.decorators.at(-1)?.end ?? element.start });
    }
  }

  /**
   * Makes roots of the outermost functions in `marked`, and says whether there is one. A nested function or a callback
   * is taken in for that, and goes by its line if it has no name.
   */
  roots(marked: Node, lines: Lines): boolean {
    const bindings = new Map<Node, Binding>();
    let any = false;
    walk(marked, (node) => {
      if (node.type === 'MethodDefinition' && node.kind !== 'method') return false;
      if (node.type === 'Property' && node.kind !== 'init') return false;
      if (node.type === 'Property' || (node.type === 'VariableDeclarator' && node.init)) {
        const [key, value] = node.type === 'Property' ? [node.key, node.value] : [node.id, node.init as Node];
        bindings.set(bare(value), {
          member: keyOf(key, 'computed' in node && node.computed),
          at: key.start,
          head: node.start,
        });
      }
      if (!isFunction(node)) return node.type !== 'Decorator';
      let found = this.found.find((known) => known.node === node);
      if (!found) {
        const { member = node.id?.name, at = node.start, head = node.start } = bindings.get(node) ?? {};
        found = { node, name: `${this.#module}${member ? `.${member}` : `:${lines.at(at).line}`}`, at, head };
        this.found.push(found);
      }
      found.root = any = true;
      return false;
    });
    return any;
  }

  #add(node: FunctionNode, { owner, member, at, head }: Binding): void {
    this.found.push({ node, name: `${owner ?? this.#module}.${member ?? node.id?.name ?? 'default'}`, at, head });
  }
}

/** Takes a line of text for the user. */
export type Warn = (message: string) => void;

/** The functions of a file that have a steady name or are marked as roots, but for those that a comment opts out. */
export function findFunctions(parsed: Parsed, file: string, warn?: Warn): Found[] {
  const finder = new Finder(file);
  finder.topLevel(parsed.program);
  // Walking is much of the cost of start-up, so only what has the word in it is entered.
  let next = parsed.code.indexOf('class');
  walk(parsed.program, (node) => {
    if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') finder.members(node);
    while (next >= 0 && next < node.start) next = parsed.code.indexOf('class', next + 1);
    return next >= 0 && next < node.end;
  });
  let lines: Lines | undefined;
  for (const { comment, node } of rootMarks(parsed)) {
    lines ??= new Lines(parsed.code);
    if (node && finder.roots(node, lines)) continue;
    warn?.(
      `the comment callsight-root at ${file}:${lines.at(comment.start).line} does nothing, because no function is written in what follows it. Put it above the function itself`,
    );
  }
  const found = [...finder.found, ...nestedFunctions(parsed, moduleName(file), finder.found)];
  const ignored = optOuts(parsed);
  return found.filter(({ node }) => !ignored.some(({ start, end }) => start <= node.start && node.end <= end));
}
