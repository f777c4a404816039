// graphql 16 has no channels, and Yoga runs an executor of its own, so those are patched. The official instrumentation
// drops some options of `execute`, writes on the app's context, and does not take 17.
import type { Library, Patch } from '../hooks/library.ts';
import { type Interceptor, intercepted, isFirstSight, type Method } from '../hooks/patching.ts';
import { subscribeToChannels } from './graphql-channels.ts';
import { execute, executeOrSubscribe, subscribe } from './graphql-executors.ts';
import { JIT_PATCHES } from './graphql-jit.ts';
import { type Request, reportRefusal } from './graphql-spans.ts';

const parse: Interceptor<unknown> = (original, receiver, args) => {
  try {
    return original.apply(receiver, args);
  } catch (error) {
    reportRefusal(undefined, [error]);
    throw error;
  }
};

const validate: Interceptor<unknown> = (original, receiver, args) => {
  const errors = original.apply(receiver, args);
  reportRefusal({ document: args[1] } as Request, errors);
  return errors;
};

/** By assignment, which is the only change that the stand-in for an ES module takes. */
function replacing(interceptors: Record<string, Interceptor<unknown>>): Patch<Record<string, Method>>['apply'] {
  return (exports, isOn): void => {
    if (!isFirstSight(exports)) return;
    for (const [name, around] of Object.entries(interceptors)) {
      const original = exports[name];
      if (original === undefined) throw new Error(`this version has no function ${name}`);
      exports[name] = intercepted(original, isOn, around);
    }
  };
}

function in16(file: string, interceptors: Record<string, Interceptor<unknown>>): Patch {
  return { package: 'graphql', versions: '16', file, isRequired: true, apply: replacing(interceptors) };
}

function inYoga(build: 'cjs' | 'esm'): Patch {
  return {
    package: '@graphql-tools/executor',
    versions: '>=1 <5',
    file: `${build}/execution/normalizedExecutor.js`,
    isRequired: build === 'cjs',
    apply: replacing({ normalizedExecutor: executeOrSubscribe() }),
  };
}

export const graphql: Library = {
  name: 'graphql',
  packages: { graphql: '>=16 <18' },
  omits: 'the document, variables and results',
  replacedBy: ['@opentelemetry/instrumentation-graphql'],
  attach: subscribeToChannels,
  patches: [
    in16('execution/execute.js', { execute: execute(), executeSync: execute() }),
    in16('execution/subscribe.js', { subscribe: subscribe() }),
    in16('language/parser.js', { parse }),
    in16('validation/validate.js', { validate }),
    inYoga('cjs'),
    inYoga('esm'),
    ...JIT_PATCHES,
  ],
};
