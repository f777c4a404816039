import { failCounted, recordLate } from '../calls/endings.ts';
import type { SiteRecord } from '../calls/site.ts';
import { isNativePromise, settle } from './promises.ts';

/** Runs a call of a plain function with `detail: 'auto'` that its counter has let pass. */
export function runCounted(site: SiteRecord, receiver: unknown, args: ArrayLike<unknown>): unknown {
  let result: unknown;
  try {
    result = Reflect.apply(site.inner, receiver, args);
  } catch (error) {
    failCounted(site, error, args);
    throw error;
  }
  // The caller must get the second promise that it would get from a timed call.
  const call = isNativePromise(result) ? recordLate(site, args) : undefined;
  return call === undefined ? result : settle(call, result);
}
