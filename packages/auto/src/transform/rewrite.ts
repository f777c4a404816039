// The function stays where it is, with its name, parameters and kind; only its body moves into a closure. That is why
// hoisting, live bindings, `length` and private names need no care. No line is added, and nothing outside the function
// is referred to but one global, so its text still runs when sent to a worker or a browser.
import { hash } from 'node:crypto';
import { INLINE_GLOBAL, INLINE_ID_PREFIX } from '@callsight/core/internal';
import type MagicString from 'magic-string';
import type { Node } from 'oxc-parser';
import { type BodyFacts, bodyFacts } from './body-facts.ts';
import type { FunctionNode } from './syntax.ts';

/** A function, and what its spans say about it. */
export interface FunctionToRewrite {
  readonly node: FunctionNode;
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly root?: boolean | undefined;
}

const BODY = '__csBody';
const CALL = '__csCall';
const KEEP = '__csKeep';

/** A generator cannot be an arrow function, so its `super` is that of an object which forwards to the real one. */
const FORWARD_SUPER =
  '__proto__:new globalThis.Proxy({},{get:(_,key)=>super[key],set:(_,key,value)=>(super[key]=value,true)}),';

function quote(text: string): string {
  // These two may stand in a string, but V8 counts them as line breaks.
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
}

function directivesOf(statements: readonly Node[]): Node[] {
  return statements.filter((node) => node.type === 'ExpressionStatement' && typeof node.directive === 'string');
}

/** Whether a list of statements opens with "use strict". */
export function saysStrict(statements: readonly Node[]): boolean {
  return statements.some((node) => node.type === 'ExpressionStatement' && node.directive === 'use strict');
}

function enter({ node, name, file, line, root }: FunctionToRewrite): string {
  const kind = node.generator ? (node.async ? 'async-generator' : 'generator') : node.async ? 'async' : 'sync';
  const site = `${quote(name)},${quote(file)},${line},"${kind}"`;
  const last = root ? ',true' : '';
  const id = INLINE_ID_PREFIX + hash('sha256', site + last).slice(0, 16);
  return `${CALL}=typeof ${INLINE_GLOBAL}==="function"&&${INLINE_GLOBAL}(${site},"${id}"${last})`;
}

/** The text that goes before and after the body. The closure is a property so that stack traces show its name. */
function surround(target: FunctionToRewrite, facts: BodyFacts, open: string, close: string): [string, string] {
  const { node, name } = target;
  const key = quote(node.generator ? name.slice(name.lastIndexOf('.') + 1) : name);
  const own = facts.redeclared.join();
  const more = own && `,${own}`;
  const async = node.async ? 'async ' : '';
  const entered = `${close}}[${key}],${enter(target)};`;
  if (node.generator) {
    const generator = facts.usesArguments ? `${BODY}.apply(this,arguments)` : `${BODY}.call(this${more})`;
    return [
      `const ${BODY}={${facts.usesSuper ? FORWARD_SUPER : ''}${async}*${key}(${own})${open}`,
      `${entered}return yield*(${CALL}?${CALL}.iterate(${generator}):${generator})`,
    ];
  }
  if (node.async) {
    // Awaited in place, which costs one microtask and keeps V8's async stack traces whole.
    return [
      `const ${BODY}={${key}:async(${own})=>${open}`,
      `${entered}if(!${CALL})return await ${BODY}(${own});` +
        `try{return ${CALL}.done(await ${CALL}.run(${BODY}${more}))}catch(__csError){${CALL}.fail(__csError);throw __csError}`,
    ];
  }
  const keep = facts.stored.length > 0 ? '(value)=>value' : '0';
  return [
    `const ${BODY}={${key}:(${KEEP}${more})=>${open}`,
    `${entered}return ${CALL}?${CALL}.sync(${BODY}${more}):${BODY}(${keep}${more})`,
  ];
}

/** Rewrites one function, after any that contain it. Returns false for one that has to be left alone. */
export function rewrite(text: MagicString, target: FunctionToRewrite, strictFile: boolean): boolean {
  const { body } = target.node;
  const isBlock = body.type === 'BlockStatement';
  const facts = bodyFacts(text.original, target.node, strictFile || (isBlock && saysStrict(body.body)));
  if (!facts) return false;
  const wrap = (start: number, end: number, before: string, after: string): void => {
    if (start === end) text.appendRight(start, before + after);
    else text.appendRight(start, before).prependLeft(end, after);
  };
  if (isBlock) {
    const [before, after] = surround(target, facts, '{', '}');
    // Directives stay first in the function itself. The last may lack its semicolon.
    const directive = directivesOf(body.body).at(-1);
    wrap(directive?.end ?? body.start + 1, body.end - 1, directive ? `;${before}` : before, after);
  } else {
    const [before, after] = surround(target, facts, '', '');
    wrap(body.start, body.end, `{${before}`, `${after}}`);
  }
  for (const { start, end } of facts.stored) wrap(start, end, ` ${KEEP}(`, ')');
  return true;
}
