import type { CallRecord } from '../calls/call.ts';
import { fail, runInside, succeed } from '../calls/lifecycle.ts';
import { readProperty } from '../runtime/error-type.ts';
import { isProxy } from '../runtime/host.ts';
import { isObject, sourceOf } from '../runtime/inspect.ts';
import { shared } from '../runtime/shared.ts';
import type { AnyFunction } from '../runtime/types.ts';
import { OpenCalls } from './open-calls.ts';
import { awaitConsumer, type Consume, canOverride, override } from './own-methods.ts';

const STEPS = ['next', 'return', 'throw'] as const;
/** The method that every async generator inherits, which returns the generator itself. */
const RETURNS_ITSELF: unknown = Reflect.get((async function* () {})(), Symbol.asyncIterator);

const stepping = shared('steppingCalls', () => new WeakMap<object, OpenCalls>());

/** Asking an iterable for its iterator may start its work, and a database cursor has a `next` of another meaning. */
function isItsOwnIterator(iterable: object): boolean {
  const method: unknown = Reflect.get(iterable, Symbol.asyncIterator);
  if (method === RETURNS_ITSELF) return true;
  return typeof method === 'function' && /^[^{]*\{\s*return this;?\s*}$/.test(sourceOf(method));
}

/** Ends `calls` with the last step of `iterator`. `missingReturn` stands in for a `return` that it does not have. */
function watchSteps(calls: CallRecord[], iterator: object, missingReturn?: AnyFunction): boolean {
  const known = stepping.get(iterator);
  if (known?.calls.length) {
    for (const call of calls) known.add(call);
    return true;
  }
  if (isProxy(iterator) || !STEPS.every((key) => canOverride(iterator, key))) return false;
  const open = new OpenCalls(iterator, calls);
  stepping.set(iterator, open);
  const restorers: (() => void)[] = [];
  const failed = (error: unknown): never => {
    for (const restore of restorers) restore();
    open.fail(error);
    throw error;
  };
  for (const key of STEPS) {
    const original = readProperty(iterator, key) ?? (key === 'return' ? missingReturn : undefined);
    if (typeof original !== 'function') continue;
    const stepped = (step: unknown): unknown => {
      const done = readProperty(step, 'done');
      // A generator can yield while it is being closed, and says so. Other iterators may answer `return` with anything.
      if (key === 'return' ? done === false : !done) {
        open.touch();
        return step;
      }
      for (const restore of restorers) restore();
      if (key === 'next') open.succeed();
      else open.cancel();
      return step;
    };
    const method = function (this: unknown, ...args: unknown[]): unknown {
      const [call] = open.calls;
      if (call === undefined) return Reflect.apply(original, this, args);
      let step: unknown;
      try {
        step = runInside(call, original as AnyFunction, this, args);
      } catch (error) {
        failed(error);
      }
      const isAsync = typeof readProperty(step, 'then') === 'function';
      return isAsync ? Promise.resolve(step).then(stepped, failed) : stepped(step);
    };
    restorers.push(override(iterator, key, method));
  }
  return true;
}

const iterate: Consume = (calls, original, receiver, args) => {
  let iterator: unknown;
  try {
    iterator = runInside(calls[0] as CallRecord, original, receiver, args);
  } catch (error) {
    for (const call of calls) fail(call, error);
    throw error;
  }
  // Without a `return`, nothing would tell of a loop that is left early.
  if (isObject(iterator) && watchSteps(calls, iterator, async (value) => ({ done: true, value }))) return iterator;
  for (const call of calls) {
    call.put({ 'callsight.not_followed': 'async-iterable' });
    succeed(call, undefined);
  }
  return iterator;
};

/** Ends `call` with the first iteration over `iterable`, whose steps run inside the call. */
export function followAsyncIterable(call: CallRecord, iterable: object): boolean {
  if (isItsOwnIterator(iterable)) return watchSteps([call], iterable);
  return awaitConsumer(call, iterable, Symbol.asyncIterator, iterate);
}
