// Recognises route handlers and listeners that are written where they are registered.
import type { CallExpression, Node, ObjectExpression } from 'oxc-parser';
import { keyOf, lastName, pathOf } from './names.ts';
import { bare, type FunctionNode, isFunction } from './syntax.ts';

/** The functions of one registration, the handler before its middleware, and what to call them: `get(/books/:id)`. */
export interface Handlers {
  readonly label: string;
  readonly functions: readonly FunctionNode[];
}

const ROUTES = /^(?:get|post|put|patch|delete|del|head|options|all|any|use|ws)$/;
const ROUTER = /app|router|routes?$|server|api$|fastify/i;
const LISTENS = /^(?:on|once|(?:add|prepend|prependOnce|addEvent)Listener|subscribe|consume|addHook|schedule)$/;
const SERVERS = /^create(?:Secure)?Server$/;
/** These come for each chunk of a stream. */
const CHUNK_EVENTS = /^(?:data|readable|drain)$/;
const MAX_LABEL = 100;

/** What a string, a template, a regular expression or a list of them says. */
function textOf(code: string, expression: Node | null | undefined): string | undefined {
  const node = expression && bare(expression);
  if (node?.type === 'ArrayExpression') {
    const parts = node.elements.map((element) => textOf(code, element));
    return parts.length === 0 || parts.includes(undefined) ? undefined : parts.join(',');
  }
  if (node?.type === 'TemplateLiteral') return code.slice(node.start + 1, node.end - 1);
  if (node?.type !== 'Literal') return undefined;
  if ('regex' in node) return code.slice(node.start, node.end);
  return typeof node.value === 'string' ? node.value : undefined;
}

function propertyOf({ properties }: ObjectExpression, name: string): Node | undefined {
  for (const property of properties) {
    if (property.type === 'Property' && property.kind === 'init' && keyOf(property.key, property.computed) === name)
      return property.value;
  }
  return undefined;
}

/** The functions that an argument holds: itself, in a list, under `handler`, or in a wrapper such as `asyncHandler()`. */
function functionsIn(expression: Node | null | undefined): FunctionNode[] {
  const node = expression && bare(expression);
  if (!node) return [];
  if (isFunction(node)) return [node];
  if (node.type === 'ObjectExpression') return functionsIn(propertyOf(node, 'handler'));
  if (node.type === 'ArrayExpression') return node.elements.flatMap(functionsIn);
  const wrapped = node.type === 'CallExpression' ? node.arguments.map(bare).filter(isFunction) : [];
  return wrapped.filter((fn) => fn.async || fn.params.length >= 2);
}

/** The path in `app.route('/books').get(…).post(…)`. */
function chainedPath(code: string, receiver: Node): string | undefined {
  for (let node = bare(receiver); node.type === 'CallExpression'; ) {
    const callee = bare(node.callee);
    if (callee.type !== 'MemberExpression') break;
    if (keyOf(callee.property, callee.computed) === 'route') return textOf(code, node.arguments[0]);
    node = bare(callee.object);
  }
  return undefined;
}

/** What goes between the parentheses of the label, if the call registers anything. */
function subjectOf(code: string, method: string, receiver: Node | undefined, call: CallExpression): string | undefined {
  if (SERVERS.test(method)) return '';
  const [first] = call.arguments;
  if (receiver === undefined || first === undefined) return undefined;
  const text = textOf(code, first);
  const constant = call.arguments.length > 1 ? pathOf(first)?.join('.') : undefined;
  const owner = pathOf(receiver)?.at(-1) ?? '';
  if (LISTENS.test(method))
    return owner === 'process' || CHUNK_EVENTS.test(text ?? '') ? undefined : (text ?? constant);
  if (!ROUTES.test(method)) return undefined;
  // `cache.get('key', callback)` and `http.get(url, callback)` are no routes.
  if (text !== undefined) return /^[/*]/.test(text) || ROUTER.test(owner) ? text : undefined;
  const chained = chainedPath(code, receiver);
  if (chained !== undefined || !ROUTER.test(owner)) return chained;
  return method === 'use' ? '' : constant;
}

function handlers(method: string, subject: string, nodes: readonly (Node | undefined)[]): Handlers | undefined {
  const functions = nodes.flatMap(functionsIn).reverse();
  return functions.length === 0
    ? undefined
    : { label: `${method}(${subject.replace(/\s+/g, ' ').slice(0, MAX_LABEL)})`, functions };
}

/** As in `app.get('/books', () => {})` and `queue.on('failed', () => {})`. */
export function handlersOfCall(code: string, call: CallExpression): Handlers | undefined {
  const callee = bare(call.callee);
  const isMethod = callee.type === 'MemberExpression';
  const method = lastName(callee);
  const subject = method ? subjectOf(code, method, isMethod ? callee.object : undefined, call) : undefined;
  return method && subject !== undefined ? handlers(method, subject, call.arguments) : undefined;
}

/** As in Fastify's and hapi's `{ method: 'GET', url: '/books', handler() {} }`. */
export function handlersOfRoute(code: string, route: ObjectExpression): Handlers | undefined {
  const handler = propertyOf(route, 'handler');
  const path = handler && textOf(code, propertyOf(route, 'url') ?? propertyOf(route, 'path'));
  if (path === undefined) return undefined;
  return handlers(textOf(code, propertyOf(route, 'method'))?.toLowerCase() ?? 'route', path, [handler]);
}
