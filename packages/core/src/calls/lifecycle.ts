import { containRejection, reportFault } from '../diagnostics/notice.ts';
import { now } from '../runtime/clock.ts';
import { state } from '../runtime/state.ts';
import type { AnyFunction, Observer } from '../runtime/types.ts';
import { describe, fromArguments, fromOption, fromResult } from './attributes.ts';
import { CallRecord } from './call.ts';
import { contained } from './contained.ts';
import { captureArguments, UNAVAILABLE } from './failure-arguments.ts';
import { HeldArguments, NO_ARGUMENTS } from './held-arguments.ts';
import { askLineage } from './lineage.ts';
import { type Describer, isOverflow, type SiteRecord } from './site.ts';
import { noteSwitch } from './switches.ts';

function describeCall(call: CallRecord, describer: Describer, args: ArrayLike<unknown>): void {
  const { site } = call;
  const { options } = site;
  if (typeof options.labels === 'function') call.labels = fromOption(site, 'labels', args);
  if (typeof options.attributes === 'function') call.adopt(fromOption(site, 'attributes', args));
  if (options.parent || options.links) call.lineage = askLineage(site, args);
  call.put(call.labels);
  if (options.args && !site.holdsArguments) call.adopt(fromArguments(site, describer, args));
}

/** Makes the record of a call. Without one, the function simply runs. */
export function prepare(site: SiteRecord, args: ArrayLike<unknown>): CallRecord | undefined {
  state.busy = true;
  try {
    if (site.epoch !== state.epoch) site.bind();
    if (site.observers.length === 0) return undefined;
    const { carrier } = state;
    const outer = carrier.active();
    const call = new CallRecord(site, carrier.callOf(outer) as CallRecord | undefined, carrier);
    let { describer } = site;
    if (describer?.redaction !== state.redaction) describer = site.describer = describe(site);
    call.attributes = describer.attributes;
    call.labels = describer.labels;
    if (describer.dynamic) describeCall(call, describer, args);
    if ((site.holdsArguments || state.capturesByOverride || state.capturesInCode) && args !== NO_ARGUMENTS)
      call.held = new HeldArguments(site, args);
    call.context = carrier.extend(outer, call);
    return call;
  } catch (error) {
    reportFault('starting a call', error);
    return undefined;
  } finally {
    state.busy = false;
  }
}

/** Starts the clock and tells the observers. */
export function start(call: CallRecord, time?: number): void {
  const { observers } = call;
  const { busy } = state;
  call.startTime = time ?? now();
  call.held?.start(call.startTime);
  state.busy = true;
  for (let index = 0; index < observers.length; index++) {
    try {
      const result = (observers[index] as Observer).start?.(call);
      if (result !== undefined) containRejection('an observer', result);
    } catch (error) {
      // Lowered first: on an exhausted stack the report can throw too, and the flag would stay up for good.
      state.busy = busy;
      reportFault('an observer', error);
      state.busy = true;
    }
  }
  state.busy = busy;
  if (call.lineage !== undefined) call.lineage = undefined;
}

function tryToCapture(call: CallRecord, time: number): void {
  const { busy } = state;
  state.busy = true;
  try {
    captureArguments(call, time);
  } catch (error) {
    state.busy = busy;
    if (isOverflow(error)) call.put(UNAVAILABLE);
    else reportFault('capturing arguments', error);
  } finally {
    state.busy = busy;
  }
}

/** Stops the clock and tells the observers. */
export function end(call: CallRecord, time: number = now()): void {
  if (call.ended) return;
  const { observers } = call;
  const { busy } = state;
  call.duration = time > call.startTime ? time - call.startTime : 0;
  if (call.failure !== undefined && call.site.holdsArguments) tryToCapture(call, time);
  if (call.held !== undefined) {
    call.held.release();
    call.held = undefined;
  }
  call.ended = true;
  state.busy = true;
  for (let index = 0; index < observers.length; index++) {
    try {
      const result = (observers[index] as Observer).end?.(call);
      if (result !== undefined) containRejection('an observer', result);
    } catch (error) {
      state.busy = busy;
      reportFault('an observer', error);
      state.busy = true;
    }
  }
  state.busy = busy;
}

/** Ends a call that returned `result`. */
export function succeed(call: CallRecord, result: unknown): void {
  const time = now();
  if (result !== undefined && call.site.options.result) {
    contained('capturing a result', () => call.put(fromResult(call.site, result)));
  }
  end(call, time);
}

/** Ends a call that threw `error`. */
export function fail(call: CallRecord, error: unknown, at?: number): void {
  try {
    const time = at ?? now();
    if (!call.ended) call.takeError(error, time);
    end(call, time);
  } catch {
    // Only an exhausted stack gets here, and the caller must see the function's own error rather than ours.
  }
}

/** Applies `fn` inside `call`. */
export function runInside(call: CallRecord, fn: AnyFunction, receiver: unknown, args: ArrayLike<unknown>): unknown {
  noteSwitch(call, true);
  try {
    return call.carrier.run(call.context, fn, receiver, args);
  } finally {
    noteSwitch(call, false);
  }
}
