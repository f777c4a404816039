// Runs the calls of functions whose bodies callsight/auto has rewritten. They have no wrapper: each asks the global on
// entry, and hands its body, as a closure, to what it gets back.
import { type CallRecord, currentCall } from '../calls/call.ts';
import { fail, prepare, start } from '../calls/lifecycle.ts';
import { listening } from '../calls/observers.ts';
import { PATTERN_SAMPLE } from '../calls/rule.ts';
import { SiteRecord } from '../calls/site.ts';
import { notice, reportFault } from '../diagnostics/notice.ts';
import { isObject } from '../runtime/inspect.ts';
import { raiseDefaultLimit } from '../runtime/stack-trace-limit.ts';
import type { AnyFunction, ObserveOptions, Site } from '../runtime/types.ts';
import { finish } from '../wrappers/follow.ts';
import { observeIteration } from '../wrappers/generators.ts';
import { settle } from '../wrappers/promises.ts';
import { type EnterInline, INLINE_GLOBAL } from './inline-contract.ts';
import { overlaps } from './inline-overlap.ts';
import { endUnwatched, watchReturned } from './returned-promises.ts';

/** Nobody chose these functions one by one, so one in a hot loop must not flood its trace. */
const OPTIONS: ObserveOptions = { sample: PATTERN_SAMPLE };
const ROOT_OPTIONS: ObserveOptions = { ...OPTIONS, root: true };
/** An observed call takes several stack frames. Past this depth calls run bare, so that deep recursion still fits. */
const MAX_DEPTH = 200;
const STACK_FRAMES = 64;
const NO_ARGUMENTS: readonly unknown[] = [];

/** A site takes its kind from its function. */
const MODELS: Readonly<Record<Site['kind'], AnyFunction>> = {
  sync: (): void => {},
  async: async (): Promise<void> => {},
  generator: function* (): Generator {},
  'async-generator': async function* (): AsyncGenerator {},
};

const sites = new Map<string, SiteRecord>();
/** Promises that the app has stored somewhere. */
const kept = new WeakSet<object>();
let depth = 0;

function keep(value: unknown): unknown {
  try {
    if (isObject(value) && 'then' in value) kept.add(value);
  } catch {
    // A proxy that refuses to be looked at is no promise.
  }
  return value;
}

type Steps = Record<'next' | 'return' | 'throw', AnyFunction>;

/** Counts each step of a generator towards the depth, since generators recurse through `yield*`. */
function countSteps(steps: Steps): unknown {
  const counted = (method: keyof Steps) => (value: unknown) => {
    depth++;
    try {
      return steps[method](value);
    } finally {
      depth--;
    }
  };
  const iterator = { next: counted('next'), return: counted('return'), throw: counted('throw') };
  return { [Symbol.iterator]: () => iterator, [Symbol.asyncIterator]: () => iterator };
}

class InlineCall {
  declare private readonly call: CallRecord;

  constructor(call: CallRecord) {
    this.call = call;
  }

  /** Runs the body of a plain function. The body passes to `keep` each result that it did not just make. */
  sync(body: AnyFunction, ...parameters: unknown[]): unknown {
    const { call } = this;
    let result: unknown;
    start(call);
    depth++;
    try {
      result = call.carrier.run(call.context, body, undefined, [keep, ...parameters]);
    } catch (error) {
      fail(call, error);
      throw error;
    } finally {
      depth--;
    }
    if (!isObject(result) || !kept.has(result)) return settle(call, result, watchReturned);
    // A stored promise, as in `return this.ready`, is not this call's work.
    endUnwatched(call);
    return result;
  }

  /** Starts the body of an async function, which awaits it and then calls `done` or `fail`. */
  run(body: AnyFunction, ...parameters: unknown[]): unknown {
    const { call } = this;
    start(call);
    depth++;
    try {
      return call.carrier.run(call.context, body, undefined, parameters);
    } finally {
      depth--;
    }
  }

  done(result: unknown): unknown {
    finish(this.call, result);
    return result;
  }

  fail(error: unknown): void {
    fail(this.call, error);
  }

  /** What a generator function delegates to. */
  iterate(generator: unknown): unknown {
    return countSteps(observeIteration(this.call, generator) as Steps);
  }
}

function createSite(...[name, file, line, kind, id, root]: Parameters<EnterInline>): SiteRecord {
  // With every function observed, V8's ten frames would show just two of the app's own.
  if (sites.size === 0 && !raiseDefaultLimit(STACK_FRAMES)) {
    notice(
      'stack-trace-limit',
      `Error.stackTraceLimit cannot be raised, so stack traces under file patterns show few of the app's frames. Run Node with --stack-trace-limit=${STACK_FRAMES}`,
    );
  }
  const location = { file, line };
  const site = new SiteRecord(MODELS[kind], true, root ? ROOT_OPTIONS : OPTIONS, {
    member: name,
    location: () => location,
  });
  sites.set(id, site);
  return site;
}

function isUsers({ declared }: SiteRecord): boolean {
  return declared !== OPTIONS && declared !== ROOT_OPTIONS;
}

const enter: EnterInline = (name, file, line, kind, id, root) => {
  if (!listening()) return undefined;
  try {
    const outer = currentCall();
    if (outer && isUsers(outer.site) && !outer.ended && overlaps(outer.site, id, name)) return undefined;
    if (depth >= MAX_DEPTH) {
      notice('inline-depth', `calls nested over ${MAX_DEPTH} deep, first at ${name}, run unobserved to save stack`);
      return undefined;
    }
    const call = prepare(sites.get(id) ?? createSite(name, file, line, kind, id, root), NO_ARGUMENTS);
    return call && new InlineCall(call);
  } catch (error) {
    reportFault('starting a call', error);
    return undefined;
  }
};

/** Goes up with each change to the runtime that an older copy in the same process must not undo. */
const REVISION = 1;

/** Lets rewritten code find the runtime. Of several copies of callsight, the first of the latest revision serves all. */
export function publishInlineRuntime(): void {
  const present: { revision?: number } | undefined = Reflect.get(globalThis, INLINE_GLOBAL);
  if ((present?.revision ?? 0) >= REVISION) return;
  const value = Object.assign(enter, { revision: REVISION });
  Reflect.defineProperty(globalThis, INLINE_GLOBAL, { value, configurable: true });
}
