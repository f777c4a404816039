// A stream tells of its failure only a tick after it, which is too late for a shutdown or an exit in between.
import { attempt } from '../runtime/builtin.ts';
import { createFinalizer } from '../runtime/host.ts';
import { shared } from '../runtime/shared.ts';
import type { OpenCalls } from './open-calls.ts';

interface Check {
  readonly stream: WeakRef<object>;
  readonly open: OpenCalls;
  errorOf(stream: object): unknown;
}

/** One for each stream that is being followed. */
const checks = shared('streamChecks', () => new Set<Check>());
const finalizer = createFinalizer<Check>((check) => checks.delete(check));

/** Lets {@link catchUpWithStreams} fail `open`, until the returned function is called. `errorOf` must hold no stream. */
export function checkOnRequest(stream: object, open: OpenCalls, errorOf: Check['errorOf']): () => void {
  if (finalizer === undefined) return () => {};
  const check = { stream: new WeakRef(stream), open, errorOf };
  checks.add(check);
  finalizer.register(stream, check, check);
  return () => {
    checks.delete(check);
    finalizer.unregister(check);
  };
}

/** Fails the calls whose streams have failed and not yet said so. */
export function catchUpWithStreams(): void {
  for (const { stream, open, errorOf } of checks) {
    const error = attempt(() => errorOf(stream.deref() ?? {}));
    if (error) open.fail(error);
  }
}
