import type { Node, Span } from 'oxc-parser';
import { bare, type FunctionNode, isFunction, walk } from './syntax.ts';

/** What must be known to put the body of a function inside a `try`. */
export interface BodyFacts {
  /** Whether the body would mean something else in a block, and has to move into a closure. */
  readonly needsClosure: boolean;
  /** Parameters that the body declares again. A closure would hide them, so it takes them as its own. */
  readonly redeclared: readonly string[];
  readonly usesArguments: boolean;
  /** Its own `return`, `try`, `await`, `yield`, `for await`, labels, and statements without a semicolon, in order. */
  readonly nodes: readonly Node[];
  /** In a generator, the expressions that start a statement and whose value is not used. */
  readonly statements: ReadonlySet<Node>;
  /** The expressions that are spread, looped over, or taken apart as a list. */
  readonly iterated: ReadonlySet<Node>;
  /** Whether it has an `await`, a `yield` or a `for await`. */
  readonly pauses: boolean;
  /** Returned expressions whose value, should it be a promise, is also stored somewhere. */
  readonly stored: readonly Node[];
  /** Whether it may return a promise that it has just made. */
  readonly mayMakePromise: boolean;
}

/** Expressions that may give a new promise, apart from a name. */
const MAKERS = /^(?:Call|New|Import|TaggedTemplate)Expression$/;

function boundNames(pattern: Node | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'AssignmentPattern':
      return boundNames(pattern.left);
    case 'RestElement':
      return boundNames(pattern.argument);
    case 'Property':
      return boundNames(pattern.value);
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'ObjectPattern':
      return pattern.properties.flatMap(boundNames);
    default:
      return [];
  }
}

/** The expressions that may give `expression` its value. */
export function outcomes(expression: Node): Node[] {
  const node = bare(expression);
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(outcomes);
  if (node.type === 'LogicalExpression') return [node.left, node.right].flatMap(outcomes);
  if (node.type === 'SequenceExpression') return outcomes(node.expressions.at(-1) as Node);
  return [expression];
}

function mentions(body: Node, name: string): number {
  let count = 0;
  walk(body, (node) => {
    if (node.type === 'Identifier' && node.name === name) count++;
    return true;
  });
  return count;
}

function isStored(expression: Node, body: Node, made: ReadonlySet<string>): boolean {
  const node = bare(expression);
  if (node.type !== 'Identifier') return node.type === 'MemberExpression' || node.type === 'AssignmentExpression';
  // `const result = load(); return result` stores nothing.
  return node.name !== 'undefined' && !(made.has(node.name) && mentions(body, node.name) === 2);
}

function iteratedIn(node: Node): Node | null | undefined {
  if (node.type === 'ForOfStatement') return node.right;
  if (node.type === 'SpreadElement') return node.argument;
  if (node.type === 'VariableDeclarator') return node.id.type === 'ArrayPattern' ? node.init : undefined;
  return node.type === 'AssignmentExpression' && node.left.type === 'ArrayPattern' ? node.right : undefined;
}

function isInside(inner: Span, outer: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Whether a `return` in a `finally` may be called off again, so that an earlier one counts after all. */
function mayUndoReturn(nodes: readonly Node[]): boolean {
  const tries = nodes.filter((node) => node.type === 'TryStatement');
  const nested = tries.filter((inner) => tries.some(({ finalizer }) => finalizer && isInside(inner, finalizer)));
  return nodes.some((node) => node.type === 'ReturnStatement' && nested.some((inner) => isInside(node, inner)));
}

/** An arrow function has its own variables and `return`, but shares `arguments` and can run `eval` on them. */
function sharedFacts(code: string, body: Node): { usesArguments: boolean; usesEval: boolean } {
  const facts = { usesArguments: false, usesEval: false };
  // Most bodies have neither word, even escaped.
  if (!/arguments|eval|\\u/.test(code.slice(body.start, body.end))) return facts;
  walk(body, (node) => {
    if (node.type === 'Identifier') facts.usesArguments ||= node.name === 'arguments';
    const callee = node.type === 'CallExpression' ? bare(node.callee) : undefined;
    facts.usesEval ||= callee?.type === 'Identifier' && callee.name === 'eval';
    return node.type !== 'FunctionDeclaration' && node.type !== 'FunctionExpression';
  });
  return facts;
}

/** Gives nothing for a function that has to be left alone. */
export function bodyFacts(code: string, fn: FunctionNode, strict: boolean): BodyFacts | undefined {
  const { body } = fn;
  const canPause = fn.async || fn.generator;
  const nodes: Node[] = [];
  /** The names of its `var` and function declarations, once for each. */
  const declared: string[] = [];
  const made = new Set<string>();
  const statements = new Set<Node>();
  const iterated = new Set<Node>();
  const loopHeads = new Set<Node | null>();
  const returned: Node[] = body.type === 'BlockStatement' ? [] : [body];
  // An async generator with no `yield` still awaits what it returns.
  let pauses = fn.async && fn.generator;
  let [awaitsAtExit, isOffLimits] = [false, false];

  walk(body, (node) => {
    const list = fn.async && iteratedIn(node);
    if (list) iterated.add(bare(list));
    switch (node.type) {
      case 'FunctionDeclaration':
        if (node.id) declared.push(node.id.name);
        break;
      case 'ForStatement':
        loopHeads.add(node.init);
        break;
      case 'ForInStatement':
        loopHeads.add(node.left);
        break;
      case 'ForOfStatement':
        loopHeads.add(node.left);
        if (node.await) nodes.push(node);
        pauses ||= node.await;
        break;
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          if (node.kind === 'var') declared.push(...boundNames(id));
          if (id.type === 'Identifier' && init && /^(?:Call|New)Expression$/.test(bare(init).type)) made.add(id.name);
        }
        awaitsAtExit ||= node.kind === 'await using';
        if (code[node.end - 1] !== ';' && !loopHeads.has(node)) nodes.push(node);
        break;
      case 'ExpressionStatement':
      case 'ThrowStatement':
        if (fn.generator && node.type === 'ExpressionStatement') {
          const { expression } = node;
          statements.add(expression.type === 'SequenceExpression' ? (expression.expressions[0] as Node) : expression);
        }
        isOffLimits ||= 'directive' in node && node.directive === 'use asm';
        if (code[node.end - 1] !== ';') nodes.push(node);
        break;
      case 'ReturnStatement':
        if (node.argument) returned.push(node.argument);
        nodes.push(node);
        break;
      case 'AwaitExpression':
      case 'YieldExpression':
        pauses = true;
        nodes.push(node);
        break;
      case 'WithStatement':
        // Its object could answer for our variables.
        isOffLimits = true;
        break;
      case 'TryStatement':
      case 'LabeledStatement':
        nodes.push(node);
        break;
    }
    return !isFunction(node) && node.type !== 'StaticBlock' && (canPause || !node.type.endsWith('Expression'));
  });

  const { usesArguments, usesEval } = sharedFacts(code, body);
  const parameters = new Set(fn.params.flatMap(boundNames));
  // A direct `eval` can declare or mention anything.
  if (usesEval || isOffLimits || declared.includes('arguments') || parameters.has('arguments')) return undefined;
  const hoisted = (body.type === 'BlockStatement' ? body.body : []).flatMap((statement) => {
    let node: Node = statement;
    while (node.type === 'LabeledStatement') node = node.body;
    return node.type === 'FunctionDeclaration' && node.id ? [node.id.name] : [];
  });
  // In a block a function is declared as if by `let`, which allows no second declaration.
  const clashes = hoisted.some((name) => declared.indexOf(name) !== declared.lastIndexOf(name));
  const needsClosure = clashes || awaitsAtExit || (fn.async && !fn.generator && mayUndoReturn(nodes));
  if (needsClosure && fn.generator) return undefined;
  const redeclared = [...parameters].filter((name) => (needsClosure ? declared : hoisted).includes(name));
  // In sloppy mode `arguments` and the parameters are the same variables, and a copy would drift apart.
  if (usesArguments && !strict && redeclared.length > 0) return undefined;
  const results = canPause ? [] : returned.flatMap(outcomes);
  const stored = results.filter((result) => isStored(result, body, made));
  const mayMakePromise = results.some((result) => {
    const node = bare(result);
    return MAKERS.test(node.type) || (node.type === 'Identifier' && made.has(node.name) && !stored.includes(result));
  });
  return { needsClosure, redeclared, usesArguments, nodes, statements, iterated, pauses, stored, mayMakePromise };
}
