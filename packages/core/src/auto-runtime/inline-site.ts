// A function that callsight/auto has rewritten. It has no wrapper: its body calls these methods as it begins and ends.
import { type CallRecord, currentCall } from '../calls/call.ts';
import { Counter, whereCounted } from '../calls/counter.ts';
import { failCounted, MAX_DEPTH, noticeDepth } from '../calls/endings.ts';
import { NO_ARGUMENTS } from '../calls/held-arguments.ts';
import { prepare } from '../calls/lifecycle.ts';
import { listening } from '../calls/observers.ts';
import { PATTERN_SAMPLE } from '../calls/rule.ts';
import { SiteRecord } from '../calls/site.ts';
import { noteSwitch } from '../calls/switches.ts';
import { notice, reportFault } from '../diagnostics/notice.ts';
import { isObject } from '../runtime/inspect.ts';
import { state } from '../runtime/state.ts';
import type { AnyFunction, ObserveOptions, Site } from '../runtime/types.ts';
import { endingCallback, takesCallback } from '../wrappers/callbacks.ts';
import { isNativePromise, NativePromise, settle } from '../wrappers/promises.ts';
import { adopted } from './adopted-promises.ts';
import { CountedCall, type InlineCall, inlineDepth, TimedCall, type TimedEnding, UNOBSERVED } from './inline-call.ts';
import { INLINE_FLAGS, type InlineRow } from './inline-contract.ts';
import { overlaps } from './inline-overlap.ts';
import { watchReturned } from './returned-promises.ts';

/** Nobody chose these functions one by one, so one in a hot loop must not flood its trace. */
const OPTIONS: ObserveOptions = { detail: 'auto', sample: PATTERN_SAMPLE };
const ROOT_OPTIONS: ObserveOptions = { ...OPTIONS, root: true };

/** A site takes its kind from its function. */
const MODELS: Readonly<Record<Site['kind'], AnyFunction>> = {
  sync: (): void => {},
  async: async (): Promise<void> => {},
  generator: function* (): Generator {},
  'async-generator': async function* (): AsyncGenerator {},
};

/** What a body holds for its call. Unless it is async, that is `false` for a counted call and nothing for an unobserved one. */
type Held = InlineCall | false | undefined;

/** The optimiser takes this for a constant, which it does not an import. */
const PROMISE = NativePromise;

const sites = new Map<string, InlineSite>();
/** Promises that the app has stored somewhere. */
const stored = new WeakSet<object>();

function isUsers({ declared }: SiteRecord): boolean {
  return declared !== OPTIONS && declared !== ROOT_OPTIONS;
}

/** Notes a value that a function returns and has not just made. */
export function noteStored(value: unknown): unknown {
  if (isNativePromise(value)) stored.add(value);
  return value;
}

/** Ends the call of a plain function when its result is final. */
export function settleInline(timed: TimedEnding, result: unknown): void {
  // A stored promise, as in `return this.ready`, is not this call's work.
  if (isObject(result) && stored.has(result)) timed.giveUp();
  else settle(timed.call, result, (_call, promise) => watchReturned(timed, promise));
}

/** The optimiser copies `due` and the first three methods into each function, which so takes the slow ways itself. */
export class InlineSite extends Counter {
  declare private readonly row: InlineRow;
  declare private readonly file: string;
  declare private record: SiteRecord | undefined;
  declare private readonly hasRest: boolean;
  /** Whether a counted call may end after its body, and so needs an object of its own. */
  declare private endsLater: boolean;

  private constructor(row: InlineRow, file: string) {
    super();
    this.row = row;
    this.file = file;
    this.record = undefined;
    this.hasRest = row[5].at(-1)?.startsWith('.') === true;
    this.endsLater = row[4].startsWith('async');
    this.isAlwaysTimed = (row[6] & INLINE_FLAGS.alwaysTimed) !== 0;
  }

  /** A module that is loaded twice has the same sites. */
  static of(row: InlineRow, file: string): InlineSite {
    const known = sites.get(row[0]);
    if (known !== undefined) return known;
    const site = new InlineSite(row, file);
    sites.set(row[0], site);
    return site;
  }

  /** Like `due`, for a function that may return a promise. Once it has, each call looks out for queries from its start. */
  dueLater(): boolean {
    return this.endsLater ? this.offAt !== state.epoch : this.due();
  }

  /** For an async function. Gives `true` if the call is to {@link enter}. */
  begin(): InlineCall | true {
    if (this.record?.holdsArguments !== true && this.skips()) return new CountedCall(this.site, this);
    return this.offAt !== state.epoch || UNOBSERVED;
  }

  /** Whether a plain function that has no call to end, and returns an object, has to {@link leave} all the same. */
  defers(result: object): boolean {
    try {
      return result instanceof PROMISE;
    } catch {
      // A proxy that refuses to be looked at is no promise.
      return false;
    }
  }

  private get site(): SiteRecord {
    if (this.record !== undefined) return this.record;
    const [, member, , line, kind, parameters, flags, text = parameters.join()] = this.row;
    const location = { file: this.file, line };
    const options = flags & INLINE_FLAGS.root ? ROOT_OPTIONS : OPTIONS;
    this.record = new SiteRecord(MODELS[kind], true, options, {
      member,
      location: () => location,
      signature: `(${text})`,
    });
    this.record.counter = this;
    return this.record;
  }

  private get unobserved(): Held {
    return this.row[4].startsWith('async') ? UNOBSERVED : undefined;
  }

  /** The record of a call, unless nobody wants it or a wrapper of the user's has made one. */
  prepare(args: readonly unknown[]): CallRecord | undefined {
    const outer = currentCall();
    if (outer && isUsers(outer.site) && !outer.ended && overlaps(outer.site, this.row[0], this.row[1])) {
      // A counted call would not notice the wrapper.
      this.isAlwaysTimed = true;
      return undefined;
    }
    return prepare(this.site, args);
  }

  private argumentsOf(values: unknown[]): unknown[] {
    return this.hasRest ? values.slice(0, -1).concat(values.at(-1)) : values;
  }

  private counted(values: unknown[]): CountedCall {
    const { site } = this;
    return new CountedCall(site, this, site.holdsArguments ? this.argumentsOf(values) : NO_ARGUMENTS);
  }

  /** `values` are those of the parameters, with the list of a rest parameter last. */
  enter(values: unknown[]): Held {
    try {
      const { site } = this;
      if (this.skips()) return this.endsLater && this.counted(values);
      if (!listening()) return this.unobserved;
      if (site.epoch === state.epoch && site.options.detail === 'off') {
        this.offAt = site.epoch;
        return this.unobserved;
      }
      if (inlineDepth() >= MAX_DEPTH && site.epoch === state.epoch) {
        noticeDepth(site.name);
        this.add(1);
        whereCounted()?.tally?.addCounted(1);
        return this.endsLater && this.counted(values);
      }
      const args = this.argumentsOf(values);
      while (args.length > 0 && args[args.length - 1] === undefined) args.pop();
      const call = this.prepare(args);
      if (call === undefined) return this.unobserved;
      const timed = new TimedCall(call);
      if (site.takesCallback) timed.args = args;
      return timed;
    } catch (error) {
      reportFault('starting a call', error);
      return this.unobserved;
    }
  }

  /** Gives what a parameter is to hold: under the `callback` option, a stand-in for the last argument. */
  callback(call: Held, value: unknown): unknown {
    if (!(call instanceof TimedCall) || call.args === undefined) return value;
    if (value !== call.args.at(-1) || !takesCallback(call.args)) return value;
    call.args = undefined;
    try {
      // The callback is to run in the caller's context.
      call.pause();
      const ending = endingCallback(call.call, value as AnyFunction);
      call.endsByCallback = true;
      return ending;
    } catch (error) {
      reportFault(`the "callback" option of ${this.site.name}`, error);
      return value;
    } finally {
      call.resume();
    }
  }

  /**
   * The body has thrown. Gives what the body is to hold from now on, so that {@link leave} does nothing. A function
   * that may be counted without {@link enter} hands over its `values` here.
   */
  fail(call: Held, error: unknown, _id?: string, ...values: unknown[]): undefined {
    if (call === false) {
      const isKnown = this.site.holdsArguments && values.length === this.row[5].length;
      failCounted(this.site, error, isKnown ? this.argumentsOf(values) : NO_ARGUMENTS);
    } else if (call instanceof CountedCall) call.fail(error);
    else if (call instanceof TimedCall) {
      call.leave();
      call.fail(error);
    }
    return undefined;
  }

  /** A plain function or a generator has returned. `kept` is the last value that it returned and had not just made. */
  leave(call: Held, result: unknown, kept?: unknown): void {
    if (call instanceof TimedCall) this.finishTimed(call, result === kept ? noteStored(result) : result);
    else if (call instanceof CountedCall || (call === false && this.offAt !== state.epoch)) {
      const counted = call || new CountedCall(this.site, this);
      if (result === kept || !isNativePromise(result) || stored.has(result)) counted.succeed();
      else {
        this.endsLater = true;
        watchReturned(counted, result);
      }
    }
  }

  private finishTimed(call: TimedCall, result: unknown): void {
    this.checkCallback(call);
    call.leave();
    // A counted call that fails after its body has ended needs its arguments from the start.
    if (this.site.holdsArguments && this.site.kind === 'sync' && isNativePromise(result)) this.endsLater = true;
    if (this.site.kind !== 'sync') call.succeed(result);
    else if (!call.endsByCallback) settleInline(call, result);
    else if (isNativePromise(result)) watchReturned(failuresOf(call), result);
    if (!call.call.ended) noteSwitch(call.call, false);
  }

  /** An async function has returned. Gives what it is to return in place of `result`, if anything. */
  settle(call: Held, result: unknown): object | undefined {
    if (call instanceof CountedCall) return adopted(call, result);
    if (!(call instanceof TimedCall)) return undefined;
    this.checkCallback(call);
    call.leave();
    const replacement = adopted(call.endsByCallback ? failuresOf(call) : call, result);
    if (!call.call.ended) noteSwitch(call.call, false);
    return replacement;
  }

  /** Says so if the function was given a callback that its rewritten code could not replace. */
  private checkCallback({ args }: TimedCall): void {
    if (args === undefined || !takesCallback(args)) return;
    const { name } = this.site;
    notice(
      'callback-option',
      `the "callback" option does nothing for ${name}, because its last parameter is not called or named like a callback, or it reads "arguments". Wrap it with observe()`,
      name,
    );
  }
}

/** For a call that its callback ends, unless it fails first. */
function failuresOf(call: TimedCall): Parameters<typeof adopted>[0] {
  return { succeed(): void {}, giveUp(): void {}, fail: call.fail.bind(call), run: call.run.bind(call) };
}
