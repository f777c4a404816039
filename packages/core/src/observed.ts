// biome-ignore-all lint/complexity/noArguments: passing `arguments` on allocates nothing.
import { observeIteration } from './generators.ts';
import { fail, prepare, runInside, start, succeed } from './lifecycle.ts';
import { listening } from './observers.ts';
import { adopt, settle } from './promises.ts';
import { enrol, wrap } from './shell.ts';
import type { SiteRecord } from './site.ts';
import type { AnyFunction } from './types.ts';

/** Runs one call of a site that returns a value or a promise. */
function invokeObserved(site: SiteRecord, target: AnyFunction, receiver: unknown, args: ArrayLike<unknown>): unknown {
  const call = listening() ? prepare(site, args) : undefined;
  if (call === undefined) {
    const result = Reflect.apply(target, receiver, args);
    return site.options.await ? adopt(result) : result;
  }
  start(call);
  let result: unknown;
  try {
    result = runInside(call, target, receiver, args);
  } catch (error) {
    fail(call, error);
    throw error;
  }
  return settle(call, result);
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
    const call = listening() ? prepare(site, arguments) : undefined;
    if (call === undefined) return await Reflect.apply(inner, this, arguments);
    start(call);
    let result: unknown;
    try {
      result = await runInside(call, inner, this, arguments);
    } catch (error) {
      fail(call, error);
      throw error;
    }
    succeed(call, result);
    return result;
  };
}

/** The wrapper of an observed site. It looks like `model`, by default the site's function. */
export function observedWrapper(site: SiteRecord, model?: AnyFunction): AnyFunction {
  if (site.kind === 'async') return enrol(site, asyncWrapper(site), model);
  if (site.kind === 'sync')
    return wrap(site, (target, receiver, args) => invokeObserved(site, target, receiver, args), model);
  return wrap(site, (target, receiver, args) => invokeGenerator(site, target, receiver, args), model);
}
