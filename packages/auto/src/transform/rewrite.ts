// The function stays where it is, and so does its body, inside a `try`. That is why hoisting, live bindings, `this`,
// `super` and the order of microtasks need no care, and why stacks gain no frame. No line is added, and whatever is
// outside the function is asked for with `typeof`, so its text still runs when sent to a worker or a browser.
import type { Node } from 'oxc-parser';
import { type BodyFacts, bodyFacts, outcomes } from './body-facts.ts';
import type { Wraps } from './insertions.ts';
import { callbackParameters, parameterValues } from './parameters.ts';
import type { FunctionToRewrite, SiteTable } from './site-table.ts';
import { bare, type FunctionNode, isFunction } from './syntax.ts';

const SITE = '__csS';
const CALL = '__csC';
const RESULT = '__csR';
const KEPT = '__csK';
const ERROR = '__csE';

/** As an optional call, it is "(intermediate value)" in the message of a `TypeError`, as `await` is. */
const RESUME = `${CALL}?.resume(`;
const SUSPEND = ` ${CALL}.suspend(`;
const ITERATE = ` ${CALL}?.iterate(`;
const NO_RUNTIME = '{suspend:v=>v,resume:v=>v,iterate:v=>v}';

function directivesOf(statements: readonly Node[]): Node[] {
  return statements.filter((node) => node.type === 'ExpressionStatement' && typeof node.directive === 'string');
}

/** Whether a list of statements opens with "use strict". */
export function saysStrict(statements: readonly Node[]): boolean {
  return statements.some((node) => node.type === 'ExpressionStatement' && node.directive === 'use strict');
}

function prologue(code: string, fn: FunctionNode, facts: BodyFacts, site: string): string {
  const enter = `${SITE}.enter([${parameterValues(fn).join()}])`;
  // A function that passes `arguments` on would go around the stand-in for its callback.
  const callbacks = fn.generator || facts.usesArguments ? [] : callbackParameters(fn, code);
  const replace = callbacks.map((name) => `${name}=${SITE}.callback(${CALL},${name})`);
  // Terser knows that the loader is a function and drops its `typeof`, which text that is sent elsewhere needs.
  const variables = `try{var ${SITE}=${site}}catch{}var ${RESULT},${KEPT},${CALL}=`;
  if (fn.async) {
    const begin =
      facts.pauses || facts.needsClosure ? `${SITE}?${SITE}.begin():${NO_RUNTIME}` : `${SITE}&&${SITE}.begin()`;
    return `${variables}${begin};if(${CALL}===true)${[`${CALL}=${enter}`, ...replace].join()};try{`;
  }
  const begin = `${SITE}&&${SITE}.${facts.mayMakePromise ? 'dueLater' : 'due'}()&&${enter}`;
  return `${variables}${begin};${replace.length > 0 ? `if(${CALL})${replace.join()};` : ''}try{`;
}

function epilogue(fn: FunctionNode, facts: BodyFacts, id: string): string {
  const handed = [CALL, ERROR, `"${id}"`, ...(fn.async ? [] : parameterValues(fn))].join();
  const failed = `}catch(${ERROR}){${CALL}=${SITE}&&${SITE}.fail(${handed});throw ${ERROR}}`;
  // A `return` may have been called off by a `finally` that threw.
  if (fn.async && !fn.generator)
    return `;${RESULT}=void 0${failed}finally{if(${KEPT}=${SITE}&&${SITE}.settle(${CALL},${RESULT}))return ${KEPT}}`;
  const plain = facts.mayMakePromise
    ? `(${CALL}||typeof ${RESULT}=="object"&&${SITE}&&${SITE}.defers(${RESULT}))`
    : CALL;
  const kept = facts.stored.length > 0 ? `,${KEPT}` : '';
  return `${failed}finally{${fn.async ? SITE : plain}&&${SITE}.leave(${CALL},${RESULT}${kept})}`;
}

/** The text that goes before an expression to put it in a variable, which `)` closes. */
function store(variable: string, expression: Node): string {
  // An assignment would give a function our variable's name, in its `name` or in stack traces. Through a call it does not.
  const isNamed = outcomes(expression).some((node) => isFunction(bare(node)) || bare(node).type === 'ClassExpression');
  return isNamed ? ` ${variable}=((...v)=>v.pop())(` : ` ${variable}=(`;
}

type Wrap = [range: { start: number; end: number }, before: string, after: string];

function at(offset: number): Wrap[0] {
  return { start: offset, end: offset };
}

function wrapsOfLoop(loop: Node & { type: 'ForOfStatement' }, { nodes }: BodyFacts): Wrap[] {
  // Its labels must stay right before it.
  let whole: Node = loop;
  for (const node of nodes.toReversed()) if (node.type === 'LabeledStatement' && node.body === whole) whole = node;
  return [
    [whole, 'try{', `}finally{${RESUME})}`],
    [loop.right, ITERATE, ')'],
    [loop.body, `{${RESUME});`, '}'],
  ];
}

/** Gives the value of `node` after running `then`. The message of a `TypeError` about it has none of our names. */
function firstOf(node: Node, then: string): Wrap {
  return [node, '[', `,${then}]?.[0]`];
}

/** Generators are often hot, so a counted one only tests `CALL`. Its operand passes through `KEPT`. */
function wrapsOfYield(node: Node & { type: 'YieldExpression' }, { statements }: BodyFacts): Wrap[] {
  const { argument, delegate } = node;
  const resume = `${CALL}&&${CALL}.resume()`;
  const whole: Wrap = statements.has(node) ? [node, '', `,${resume}`] : firstOf(node, resume);
  if (!argument) return [whole, [node, '', `(${CALL}&&${CALL}.suspend(),void 0)`]];
  const pause = delegate ? `${CALL}?${CALL}.iterate(${KEPT}):${KEPT}` : `${CALL}&&${CALL}.suspend(),${KEPT}`;
  return [whole, [argument, `(${store(KEPT, argument)}`, `),${pause})`]];
}

/** Also for the `yield` of an async generator, which awaits its operand. */
function wrapsOfAwait(node: Node & { type: 'AwaitExpression' | 'YieldExpression' }, { iterated }: BodyFacts): Wrap[] {
  const whole: Wrap = iterated.has(node) ? firstOf(node, `${RESUME})`) : [node, RESUME, ')'];
  if (!node.argument) return [whole, [node, '', `${SUSPEND}void 0,1)`]];
  if (node.type === 'AwaitExpression') return [whole, [node.argument, SUSPEND, ')']];
  return [whole, node.delegate ? [node.argument, ITERATE, ')'] : [node.argument, SUSPEND, ',1)']];
}

function wrapsOf(node: Node, fn: FunctionNode, facts: BodyFacts): Wrap[] {
  switch (node.type) {
    case 'ReturnStatement':
      if (!node.argument)
        return fn.async && !fn.generator
          ? [[{ start: node.start, end: node.start + 'return'.length }, '', ` ${RESULT}=void 0`]]
          : [];
      // An async generator awaits what it returns.
      return fn.async && fn.generator
        ? [[node.argument, SUSPEND + store(RESULT, node.argument), '))']]
        : [[node.argument, store(RESULT, node.argument), ')']];
    case 'AwaitExpression':
    case 'YieldExpression':
      if (!fn.async) return wrapsOfYield(node as Node & { type: 'YieldExpression' }, facts);
      return wrapsOfAwait(node, facts);
    case 'ForOfStatement':
      return wrapsOfLoop(node, facts);
    case 'TryStatement':
      // A rejection, or a generator's `throw` or `return`, arrives here.
      return [node.handler?.body, node.finalizer].flatMap((block): Wrap[] =>
        block && facts.pauses ? [[at(block.start + 1), `${CALL}&&${CALL}.resume();`, '']] : [],
      );
    default:
      return [];
  }
}

function wrapInside(wraps: Wraps, code: string, fn: FunctionNode, facts: BodyFacts): void {
  const inner = facts.needsClosure ? [] : facts.nodes.flatMap((node) => wrapsOf(node, fn, facts));
  for (const node of facts.stored) inner.push([node, ` (${KEPT}=`, ')']);
  // Where a statement lacks its semicolon, the next line could go on from a new parenthesis.
  const ends = new Set(inner.map(([{ end }]) => end));
  const open = facts.nodes.filter(
    ({ type, end }) => /^(?:Expression|Return|Throw|Variable)/.test(type) && code[end - 1] !== ';' && ends.has(end),
  );
  // The sort is stable, so of equal ranges a loop's body comes first, then its statement, then what is in that.
  const bodies = new Set<object>(facts.nodes.map((node) => (node.type === 'ForOfStatement' ? node.body : {})));
  const all = [
    ...inner.filter(([range]) => bodies.has(range)),
    ...open.map((node): Wrap => [node, '', ';']),
    ...inner.filter(([range]) => !bodies.has(range)),
  ];
  const size = ([{ start, end }]: Wrap): number => end - start || Infinity;
  for (const [{ start, end }, before, after] of all.sort((a, b) => a[0].start - b[0].start || size(b) - size(a)))
    wraps.add(start, end, before, after);
}

/** The text around a body that has to move into a closure. */
function closure(fn: FunctionNode, { redeclared }: BodyFacts): [string, string] {
  const own = redeclared.join();
  return fn.async
    ? [`return ${RESULT}=${RESUME}await${SUSPEND}(async(${own})=>{`, `})(${own})))`]
    : [`return ${RESULT}=((${own})=>{`, `})(${own})`];
}

/** Rewrites one function, after any that contain it, unless it has to be left alone. */
export function rewrite(
  wraps: Wraps,
  table: SiteTable,
  code: string,
  target: FunctionToRewrite,
  strictFile: boolean,
): void {
  const fn = target.node;
  const { body } = fn;
  const isBlock = body.type === 'BlockStatement';
  const facts = bodyFacts(code, fn, strictFile || (isBlock && saysStrict(body.body)));
  if (!facts) return;
  const { id, site } = table.add(target);
  const [before, after] = [prologue(code, fn, facts, site), epilogue(fn, facts, id)];
  if (isBlock) {
    const [open, close] = facts.needsClosure ? closure(fn, facts) : ['', ''];
    // Directives stay first in the function itself. The last may lack its semicolon.
    const directive = directivesOf(body.body).at(-1);
    wraps.add(directive?.end ?? body.start + 1, body.end - 1, (directive ? ';' : '') + before + open, close + after);
  } else {
    wraps.add(body.start, body.end, `{${before}return${store(RESULT, body)}`, `)${after}}`);
  }
  wrapInside(wraps, code, fn, facts);
}
