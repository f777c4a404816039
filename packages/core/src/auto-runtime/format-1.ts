// Serves bundles in the first format of rewritten code. There each function asks the global on entry, and hands its
// body, as a closure, to what it gets back. Their calls are folded like any others, but always timed.
import { MAX_DEPTH } from '../calls/endings.ts';
import { NO_ARGUMENTS } from '../calls/held-arguments.ts';
import { runInside, start } from '../calls/lifecycle.ts';
import { listening } from '../calls/observers.ts';
import { notice, reportFault } from '../diagnostics/notice.ts';
import { raiseDefaultLimit } from '../runtime/stack-trace-limit.ts';
import type { AnyFunction, Site } from '../runtime/types.ts';
import { observeIteration } from '../wrappers/generators.ts';
import { TimedEnding } from './inline-call.ts';
import { INLINE_FLAGS } from './inline-contract.ts';
import { InlineSite, noteStored, settleInline } from './inline-site.ts';

const STACK_FRAMES = 64;

const sites = new Map<string, InlineSite>();
/** A call takes several stack frames, so deep ones run bare. */
let depth = 0;

function deeper<T>(work: () => T): T {
  depth++;
  try {
    return work();
  } finally {
    depth--;
  }
}

class ClosureCall extends TimedEnding {
  /** Runs the body of a plain function. The body passes to its first parameter each result that it did not just make. */
  sync(body: AnyFunction, ...parameters: unknown[]): unknown {
    let result: unknown;
    try {
      result = this.run(body, noteStored, ...parameters);
    } catch (error) {
      this.fail(error);
      throw error;
    }
    settleInline(this, result);
    return result;
  }

  /** Starts the body of an async function, which awaits it and then calls `done` or `fail`. */
  run(body: AnyFunction, ...parameters: unknown[]): unknown {
    start(this.call);
    return deeper(() => runInside(this.call, body, undefined, parameters));
  }

  done(result: unknown): unknown {
    this.succeed(result);
    return result;
  }

  /** What a generator function delegates to. Each step counts towards the depth, since `yield*` recurses. */
  iterate(generator: unknown): unknown {
    const steps = observeIteration(this.call, generator) as Record<'next' | 'return' | 'throw', AnyFunction>;
    const counted = (method: keyof typeof steps) => (value: unknown) => deeper(() => steps[method](value));
    const iterator = { next: counted('next'), return: counted('return'), throw: counted('throw') };
    return { [Symbol.iterator]: () => iterator, [Symbol.asyncIterator]: () => iterator };
  }
}

/** V8's ten frames would show just two of the app's own. */
function widenStacks(): void {
  if (raiseDefaultLimit(STACK_FRAMES)) return;
  notice(
    'stack-trace-limit',
    `Error.stackTraceLimit cannot be raised, so stack traces in this bundle show few of the app's frames. Build it again, or run Node with --stack-trace-limit=${STACK_FRAMES}`,
  );
}

/** Gives nothing when the call is not to be observed. */
export function enterFormat1(
  name: string,
  file: string,
  line: number,
  kind: Site['kind'],
  id: string,
  root?: boolean,
): unknown {
  if (!listening()) return undefined;
  try {
    if (depth >= MAX_DEPTH) {
      notice('deep-recursion', `calls nested over ${MAX_DEPTH} deep, first at ${name}, run unobserved to save stack`);
      return undefined;
    }
    if (sites.size === 0) widenStacks();
    if (!sites.has(id)) {
      const flags = INLINE_FLAGS.alwaysTimed | (root ? INLINE_FLAGS.root : 0);
      sites.set(id, InlineSite.of([id, name, 0, line, kind, NO_ARGUMENTS, flags], file));
    }
    const call = sites.get(id)?.prepare(NO_ARGUMENTS);
    return call && new ClosureCall(call);
  } catch (error) {
    reportFault('starting a call', error);
    return undefined;
  }
}
