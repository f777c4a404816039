import type { CallRecord } from '../calls/call.ts';
import { succeed } from '../calls/lifecycle.ts';
import { notice, reportFault } from '../diagnostics/notice.ts';
import { type ResultKind, resultKind } from '../runtime/result-kind.ts';
import { followAsyncIterable } from './async-iterables.ts';
import { followObservable } from './observables.ts';
import { followNodeStream, followWebStream, isSpent } from './streams.ts';

/** Each leaves the caller with the very object that was returned, and gives false if it cannot watch that one. */
const FOLLOWERS: Readonly<Record<ResultKind, (call: CallRecord, result: object) => boolean>> = {
  'node-stream': followNodeStream,
  'web-stream': followWebStream,
  observable: followObservable,
  'async-iterable': followAsyncIterable,
};

const WHY_NOT: Readonly<Record<ResultKind, string>> = {
  'node-stream': 'does not say whether it is readable or writable',
  'web-stream': 'cannot be watched on this runtime without locking it',
  observable: 'is frozen, or is not from RxJS',
  'async-iterable': 'is frozen',
};

/** Returns true if the call is left to end with `result`. */
function followOrMark(call: CallRecord, result: object, kind: ResultKind): boolean {
  const { site } = call;
  try {
    if (site.options.follow) {
      if (FOLLOWERS[kind](call, result)) return true;
      notice('not-followed', `the ${kind} from ${site.name} is not followed, because it ${WHY_NOT[kind]}`, site.name);
    } else if (kind === 'node-stream' && isSpent(result)) {
      // As in `return res.json(body)`: no work is left to miss.
      return false;
    }
  } catch (error) {
    reportFault(`following the result of ${site.name}`, error);
  }
  if (!call.ended) call.put({ 'callsight.not_followed': kind });
  return false;
}

/** Ends a call whose result is final, unless that is a stream or the like which the call is to follow. */
export function finish(call: CallRecord, result: unknown): void {
  if (typeof result === 'object' && result !== null) {
    let kind: ResultKind | undefined;
    try {
      kind = resultKind(result);
    } catch {
      // A proxy that refuses to be looked at is a result like any other.
    }
    if (kind !== undefined && followOrMark(call, result, kind)) return;
  }
  succeed(call, result);
}
