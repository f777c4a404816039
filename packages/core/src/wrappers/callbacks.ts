import type { CallRecord } from '../calls/call.ts';
import { end, fail, runInside, start } from '../calls/lifecycle.ts';
import { reportFault } from '../diagnostics/notice.ts';
import { isProxy } from '../runtime/host.ts';
import { isClass } from '../runtime/inspect.ts';
import type { AnyFunction } from '../runtime/types.ts';
import { finish } from './follow.ts';
import { mirror } from './mirror.ts';
import { OpenCalls } from './open-calls.ts';
import { watchRejection } from './promises.ts';

/** Many functions take a callback or else return a promise, so it is asked of each call. */
export function takesCallback(args: ArrayLike<unknown>): boolean {
  const last = args[args.length - 1];
  return typeof last === 'function' && (isProxy(last) || !isClass(last));
}

/** A stand-in for `callback` that first ends `call`. What follows is the caller's work, and runs in its context. */
export function endingCallback(call: CallRecord, callback: AnyFunction): AnyFunction {
  const { carrier } = call;
  const outer = carrier.active();
  const { ending } = {
    ending(this: unknown, ...args: unknown[]): unknown {
      if (open.release().length > 0 && !call.ended) {
        if (args[0]) fail(call, args[0]);
        else finish(call, args[1]);
      }
      return carrier.run(outer, callback, this, args);
    },
  };
  const open = new OpenCalls(ending, [call]);
  // To copy the looks of a proxy would run its traps.
  return isProxy(callback) ? ending : mirror(ending, callback);
}

/** Runs a call that ends when its last argument is first called, or sooner if it throws or rejects. */
export function runWithCallback(call: CallRecord, receiver: unknown, given: ArrayLike<unknown>): unknown {
  const args = Array.from(given);
  start(call);
  try {
    args[args.length - 1] = endingCallback(call, args.at(-1) as AnyFunction);
  } catch (error) {
    reportFault(`the "callback" option of ${call.site.name}`, error);
    end(call);
  }
  let result: unknown;
  try {
    result = runInside(call, call.site.inner, receiver, args);
  } catch (error) {
    fail(call, error);
    throw error;
  }
  return call.ended && !call.site.options.await ? result : watchRejection(call, result);
}
