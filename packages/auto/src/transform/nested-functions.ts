// The functions below the top level that are worth a span and have a steady name: handlers, what factories return, and
// async functions. No name has a line number in it, so an edit elsewhere in the file leaves it alone.
import type { Node } from 'oxc-parser';
import { outcomes } from './body-facts.ts';
import { type Handlers, handlersOfCall, handlersOfRoute } from './handlers.ts';
import { type Found, frozenBy, keyOf, lastName } from './names.ts';
import { bare, type FunctionNode, isFunction, type Parsed, walk } from './syntax.ts';

/** Calls whose function argument is a callback, and not something that they wrap. */
const TAKES_CALLBACK = /^(?:map|flatMap|forEach|filter|reduce|find|some|every|then|catch|finally|set[A-Z]\w+)$/;
/** Methods that the language calls. */
const PROTOCOL = /^(?:constructor|then|toString|toJSON|valueOf)$/;
const REQUEST = /^_?(?:req|request|ctx|context)$/;
const ANSWER = /^_?(?:res|response|reply|next)$/;

/** What a function is declared as, or assigned to. */
interface Label {
  readonly member: string;
  readonly at: number;
  readonly head: number;
}

interface Scope {
  readonly end: number;
  /** What the names of the functions in it begin with. */
  readonly name: string;
}

function unfrozen(expression: Node): Node {
  return bare(frozenBy(bare(expression)) ?? expression);
}

/** What a function's own statements return, and the values of the names that they declare. */
function resultsOf({ body }: FunctionNode): { results: Node[]; locals: Map<string, Node> } {
  const locals = new Map<string, Node>();
  if (body.type !== 'BlockStatement') return { results: outcomes(body), locals };
  const results: Node[] = [];
  for (const statement of body.body) {
    if (statement.type === 'ReturnStatement' && statement.argument) results.push(...outcomes(statement.argument));
    if (statement.type === 'FunctionDeclaration' && statement.id) locals.set(statement.id.name, statement);
    for (const { id, init } of statement.type === 'VariableDeclaration' ? statement.declarations : [])
      if (id.type === 'Identifier' && init) locals.set(id.name, init);
  }
  return { results, locals };
}

function isMiddleware({ params: [first], async }: FunctionNode): boolean {
  return async || (first?.type === 'Identifier' && REQUEST.test(first.name));
}

/** Whether it takes a request and its response, as a handler does that is declared in one place and registered in another. */
function isHandler({ params: [first, second] }: FunctionNode): boolean {
  return (
    first?.type === 'Identifier' &&
    second?.type === 'Identifier' &&
    REQUEST.test(first.name) &&
    ANSWER.test(second.name)
  );
}

class NestedFinder {
  readonly added: Found[] = [];
  readonly #code: string;
  readonly #module: string;
  readonly #names: Map<Node, string>;
  readonly #taken: Map<string, number>;
  readonly #labels = new Map<Node, Label>();
  readonly #scopes: Scope[];

  constructor(code: string, module: string, known: readonly Found[]) {
    this.#code = code;
    this.#module = module;
    this.#names = new Map(known.map(({ node, name }) => [node, name]));
    this.#taken = new Map(known.map(({ name }) => [name, 1]));
    this.#scopes = [{ end: Infinity, name: module }];
  }

  /** The first name that a function gets is the one it keeps. */
  #add(node: FunctionNode, name: string): void {
    if (this.#names.has(node)) return;
    const count = (this.#taken.get(name) ?? 0) + 1;
    const unique = count === 1 ? name : `${name}#${count}`;
    const { at = node.id?.start ?? node.start, head = node.start } = this.#labels.get(node) ?? {};
    this.#taken.set(name, count);
    this.#names.set(node, unique);
    this.added.push({ node, name: unique, at, head });
  }

  #addHandlers(found: Handlers | undefined): void {
    for (const fn of found?.functions ?? []) this.#add(fn, `${this.#module}.${found?.label}`);
  }

  #label(value: Node, member: string | undefined, key: Node, head: number): void {
    if (member === undefined || member === 'constructor') return;
    const node = bare(value);
    if (isFunction(node)) this.#labels.set(node, { member, at: key.start, head });
    // As in `export const load = withAuth(async () => {})`.
    if (node.type !== 'CallExpression' || this.#scopes.length > 1) return;
    const isCallback = TAKES_CALLBACK.test(lastName(node.callee) ?? '');
    const wrapped = isCallback ? undefined : node.arguments.map(bare).findLast(isFunction);
    if (wrapped) this.#labels.set(wrapped, { member, at: wrapped.start, head: wrapped.start });
  }

  /** Takes in the methods of the object that a factory returns, or the middleware. */
  #products(factory: FunctionNode, name: string): void {
    const { results, locals } = resultsOf(factory);
    const resolve = (expression: Node): Node => {
      const node = unfrozen(expression);
      return node.type === 'Identifier' ? unfrozen(locals.get(node.name) ?? node) : node;
    };
    const own = name.startsWith(`${this.#module}.`) ? name.slice(this.#module.length + 1) : name;
    const owner = own === 'default' ? this.#module : own.includes('(') ? name : own;
    for (const result of results) {
      const node = resolve(result);
      if (isFunction(node) && isMiddleware(node)) this.#add(node, `${name}()`);
      for (const property of node.type === 'ObjectExpression' ? node.properties : []) {
        if (property.type !== 'Property' || property.kind !== 'init') continue;
        const [value, member] = [resolve(property.value), keyOf(property.key, property.computed)];
        if (!isFunction(value) || member === undefined || PROTOCOL.test(member)) continue;
        if (value === bare(property.value)) this.#label(value, member, property.key, property.start);
        this.#add(value, `${owner}.${member}`);
      }
    }
  }

  #enter(node: FunctionNode, outer: string): void {
    const member = this.#labels.get(node)?.member ?? node.id?.name;
    if ((node.async || isHandler(node)) && member !== undefined) this.#add(node, `${outer}.${member}`);
    const name = this.#names.get(node) ?? (member === undefined ? outer : `${outer}.${member}`);
    this.#scopes.push({ end: node.end, name });
    this.#products(node, name);
  }

  visit(node: Node): boolean {
    const scopes = this.#scopes;
    while ((scopes.at(-1) as Scope).end <= node.start) scopes.pop();
    const outer = (scopes.at(-1) as Scope).name;
    switch (node.type) {
      case 'CallExpression':
        this.#addHandlers(handlersOfCall(this.#code, node));
        break;
      case 'ObjectExpression':
        this.#addHandlers(handlersOfRoute(this.#code, node));
        break;
      case 'VariableDeclarator':
        if (node.init && node.id.type === 'Identifier') this.#label(node.init, node.id.name, node.id, node.start);
        break;
      case 'Property':
        if (node.kind === 'init') this.#label(node.value, keyOf(node.key, node.computed), node.key, node.start);
        break;
      case 'AssignmentExpression': {
        const { left } = node;
        const member = lastName(left);
        this.#label(node.right, member === 'exports' ? 'default' : member, left, node.start);
        break;
      }
      case 'ExportDefaultDeclaration':
        this.#label(node.declaration, 'default', node.declaration, node.start);
        break;
      case 'ClassDeclaration':
      case 'ClassExpression':
        if (node.id) scopes.push({ end: node.end, name: node.id.name });
        break;
      default:
        if (isFunction(node)) this.#enter(node, outer);
    }
    return node.type !== 'Decorator';
  }
}

/** Those of a file that are not among `known`. */
export function nestedFunctions({ code, program }: Parsed, module: string, known: readonly Found[]): Found[] {
  const finder = new NestedFinder(code, module, known);
  walk(program, (node) => finder.visit(node));
  return finder.added;
}
