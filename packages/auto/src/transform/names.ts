import { basename, dirname } from 'node:path';
import type { Node } from 'oxc-parser';
import { bare, type FunctionNode } from './syntax.ts';

/** A function to observe. */
export interface Found {
  readonly node: FunctionNode;
  /** `Class.method`, `object.method` or `module.function`. */
  readonly name: string;
  /** The offset of its name, whose line is the one reported. */
  readonly at: number;
  /** The offset at which its declaration starts, decorators aside. */
  readonly head: number;
  /** Whether a comment says that each call begins a trace. */
  root?: boolean;
}

/** The file's name without its extension; for an index file, the name of its folder. */
export function moduleName(file: string): string {
  const name = basename(file).replace(/\.[^.]+$/, '');
  return name === 'index' ? basename(dirname(file)) || name : name;
}

/** The parts of `a.b.c`, or nothing for an expression of any other shape. */
export function pathOf(expression: Node): string[] | undefined {
  const node = bare(expression);
  if (node.type === 'Identifier') return [node.name];
  if (node.type !== 'MemberExpression') return undefined;
  const path = pathOf(node.object);
  const key = keyOf(node.property, node.computed);
  return path && key !== undefined ? [...path, key] : undefined;
}

export function keyOf(key: Node, computed: boolean): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  const path = pathOf(key)?.join('.');
  return computed && path !== undefined ? `[${path}]` : path;
}

/** The `b` of both `b` and `a.b`, as the name of what is called or assigned to. */
export function lastName(expression: Node): string | undefined {
  const node = bare(expression);
  if (node.type === 'MemberExpression') return keyOf(node.property, node.computed);
  return node.type === 'Identifier' ? node.name : undefined;
}

/** The `x` of `Object.freeze(x)`. */
export function frozenBy(node: Node): Node | undefined {
  return node.type === 'CallExpression' && pathOf(node.callee)?.join('.') === 'Object.freeze'
    ? node.arguments[0]
    : undefined;
}
