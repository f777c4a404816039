// How rewritten code hands over its arguments. It never mentions `arguments`, which would slow down every call.
import type { Node } from 'oxc-parser';
import { type FunctionNode, quote } from './syntax.ts';

const CALLBACK = /cb|callback|done|next|fn|handler/i;

/** TypeScript's `this` is no parameter. */
function parametersOf({ params }: FunctionNode): Node[] {
  return params.filter((node) => node.type !== 'Identifier' || node.name !== 'this');
}

function nameOf(pattern: Node): string {
  if (pattern.type === 'AssignmentPattern') return nameOf(pattern.left);
  if (pattern.type === 'RestElement') return `...${nameOf(pattern.argument)}`;
  return pattern.type === 'Identifier' ? pattern.name : '';
}

/** A destructured parameter is put together again under its own keys, which redaction goes by. */
function rebuilt(pattern: Node | null): string {
  switch (pattern?.type) {
    case 'Identifier':
      return pattern.name;
    case 'AssignmentPattern':
      return rebuilt(pattern.left);
    case 'RestElement':
      return rebuilt(pattern.argument);
    case 'ArrayPattern':
      return `[${pattern.elements.map(rebuilt).join()}]`;
    case 'ObjectPattern':
      return `{${pattern.properties.flatMap(propertyOf).join()}}`;
    default:
      return '';
  }
}

function propertyOf(property: Node): string[] {
  if (property.type === 'RestElement') return [`${quote(nameOf(property))}:${rebuilt(property)}`];
  if (property.type !== 'Property' || property.computed) return [];
  const { key } = property;
  const name = key.type === 'Identifier' ? key.name : String('value' in key && key.value);
  return name === '__proto__' ? [] : [`${quote(name)}:${rebuilt(property.value)}`];
}

/** By position: a name, `...` and a name for a rest parameter, or `''`. */
export function parameterNames(fn: FunctionNode): string[] {
  return parametersOf(fn).map(nameOf);
}

/** The text of the value of each parameter. */
export function parameterValues(fn: FunctionNode): string[] {
  return parametersOf(fn).map((node) => rebuilt(node) || 'void 0');
}

/** Those values as a list of parameters, from which the runtime learns the names inside patterns. */
export function signatureOf(fn: FunctionNode): string {
  return parametersOf(fn)
    .map((node) => (node.type === 'RestElement' ? '...' : '') + rebuilt(node))
    .join();
}

/** The parameters that may hold a callback: the last if it is called, or all if it is named like one and may be left out. */
export function callbackParameters(fn: FunctionNode, code: string): string[] {
  const names = parameterNames(fn);
  const last = names.at(-1) ?? '';
  const isCalled = last !== '' && code.slice(fn.body.start, fn.body.end).includes(`${last}(`);
  const some = CALLBACK.test(last) ? names.toReversed() : isCalled ? [last] : [];
  return some.filter((name) => name !== '' && !name.startsWith('...'));
}
