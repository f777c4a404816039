// graphql-jit compiles an operation into functions that pass through no executor. Mercurius uses it for its `jit` option.
import type { IsOn, Patch } from '../hooks/library.ts';
import { intercepted, isFirstSight, type Method, safely } from '../hooks/patching.ts';
import { execute, executeOrSubscribe } from './graphql-executors.ts';
import { type Request, subjectOf } from './graphql-spans.ts';

/** It has neither if the operation could not be compiled, and servers then hand it to graphql. */
interface Compiled {
  query?: Method;
  subscribe?: Method;
}

const follow = safely((compiled: Compiled, [, document, operationName]: unknown[], isOn: IsOn): void => {
  const subject = subjectOf({ document, operationName: operationName || undefined } as Request);
  if (compiled.query) compiled.query = intercepted(compiled.query, isOn, execute(subject));
  if (compiled.subscribe) compiled.subscribe = intercepted(compiled.subscribe, isOn, executeOrSubscribe(subject));
});

function apply(exports: { compileQuery: Method }, isOn: IsOn): object | undefined {
  if (!isFirstSight(exports)) return undefined;
  const compileQuery = intercepted(exports.compileQuery, isOn, (original, receiver, args) => {
    const compiled = original.apply(receiver, args);
    follow(compiled as Compiled, args, isOn);
    return compiled;
  });
  if (Reflect.set(exports, 'compileQuery', compileQuery)) return undefined;
  // The exports of 0.8 are getters that cannot be redefined.
  const all = Object.getOwnPropertyDescriptors(exports);
  return Object.defineProperties({}, { ...all, compileQuery: { value: compileQuery, enumerable: true } });
}

function inFile(file: string, versions: string, isRequired: boolean): Patch {
  return { package: 'graphql-jit', versions, file, isRequired, apply };
}

export const JIT_PATCHES: readonly Patch[] = [
  inFile('dist/execution.js', '>=0.8.7 <0.9', false),
  inFile('dist/cjs/execution.js', '>=0.9 <1', true),
  inFile('dist/esm/execution.js', '>=0.9 <1', false),
];
