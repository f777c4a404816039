// biome-ignore-all lint/complexity/noArguments: passing `arguments` on allocates nothing.

import { CountedEnding } from '../calls/endings.ts';
import { fail, prepare, runInside, start, succeed } from '../calls/lifecycle.ts';
import { listening } from '../calls/observers.ts';
import type { SiteRecord } from '../calls/site.ts';
import { noteSwitch } from '../calls/switches.ts';
import { switchFor } from '../runtime/context-switch.ts';
import type { AnyFunction } from '../runtime/types.ts';
import { runWithCallback, takesCallback } from './callbacks.ts';
import { runCounted } from './counted.ts';
import { finish } from './follow.ts';
import { observeIteration } from './generators.ts';
import { adopt, settle } from './promises.ts';
import { enrol, isConstructor, wrap } from './shell.ts';

// The wrappers below call the function themselves and enter its context in place, which is all that
// `AsyncLocalStorage.run` does. So each takes one or two of the ten frames of an error's stack, and not seven.

/** The wrapper of a function that returns a value or a promise. */
function syncWrapper(site: SiteRecord): AnyFunction {
  const { inner } = site;
  // A method, like an arrow function, has no `prototype` and refuses `new`.
  const { observed } = {
    observed(this: unknown): unknown {
      if (site.counter?.skips()) return runCounted(site, this, arguments);
      const call = listening() ? prepare(site, arguments) : undefined;
      if (call === undefined) {
        const result = Reflect.apply(inner, this, arguments);
        return site.options.await ? adopt(result) : result;
      }
      if (site.takesCallback && takesCallback(arguments)) return runWithCallback(call, this, arguments);
      const storage = switchFor(call.carrier.storage);
      start(call);
      const outer = storage?.save();
      let entered: unknown;
      let result: unknown;
      try {
        entered = storage?.enter(call.context);
        result = storage ? Reflect.apply(inner, this, arguments) : runInside(call, inner, this, arguments);
      } catch (error) {
        // Not a `finally`, which would throw once more, and unwinding is much of what a failing call costs.
        storage?.restore(outer, entered);
        fail(call, error);
        throw error;
      }
      storage?.restore(outer, entered);
      result = settle(call, result);
      if (storage && !call.ended) noteSwitch(call, false);
      return result;
    },
  };
  if (!isConstructor(inner)) return observed;
  return function shell(this: unknown): unknown {
    if (!new.target) return Reflect.apply(observed, this, arguments);
    return construct(site, new.target === shell ? inner : new.target, arguments);
  };
}

/** Runs one call under `new`. What it makes is never followed, even if it has a `then`. */
function construct(site: SiteRecord, type: object, args: ArrayLike<unknown>): unknown {
  const call = listening() ? prepare(site, args) : undefined;
  if (call === undefined) return Reflect.construct(site.inner, args, type as AnyFunction);
  start(call);
  try {
    const made = runInside(call, Reflect.construct, undefined, [site.inner, args, type]);
    succeed(call, made);
    return made;
  } catch (error) {
    fail(call, error);
    throw error;
  }
}

/** Runs one call of a generator site. Its parent is the call that made it, not the one that steps it. */
function invokeGenerator(site: SiteRecord, target: AnyFunction, receiver: unknown, args: ArrayLike<unknown>): unknown {
  const call = listening() ? prepare(site, args) : undefined;
  if (call === undefined) return Reflect.apply(target, receiver, args);
  try {
    return observeIteration(call, Reflect.apply(target, receiver, args));
  } catch (error) {
    start(call);
    fail(call, error);
    throw error;
  }
}

/** An async function always returns a fresh native promise, so one `await` does all that `settle` would. */
function asyncWrapper(site: SiteRecord): AnyFunction {
  const { inner } = site;
  return async function (this: unknown) {
    if (site.counter?.skips()) {
      const counted = new CountedEnding(site, site.counter, arguments);
      try {
        const result = await Reflect.apply(inner, this, arguments);
        counted.succeed();
        return result;
      } catch (error) {
        counted.fail(error);
        throw error;
      }
    }
    const call = listening() ? prepare(site, arguments) : undefined;
    if (call === undefined) return await Reflect.apply(inner, this, arguments);
    if (site.takesCallback && takesCallback(arguments)) return await runWithCallback(call, this, arguments);
    const storage = switchFor(call.carrier.storage);
    start(call);
    const outer = storage?.save();
    let entered: unknown;
    let result: unknown;
    try {
      try {
        entered = storage?.enter(call.context);
        result = storage ? Reflect.apply(inner, this, arguments) : runInside(call, inner, this, arguments);
      } finally {
        storage?.restore(outer, entered);
      }
      if (storage) noteSwitch(call, false);
      result = await result;
    } catch (error) {
      fail(call, error);
      throw error;
    }
    finish(call, result);
    return result;
  };
}

/** The wrapper of an observed site. It looks like `model`, by default the site's function. */
export function observedWrapper(site: SiteRecord, model?: AnyFunction): AnyFunction {
  if (site.kind === 'async') return enrol(site, asyncWrapper(site), model);
  if (site.kind === 'sync') return enrol(site, syncWrapper(site), model);
  return wrap(site, (target, receiver, args) => invokeGenerator(site, target, receiver, args), model);
}
