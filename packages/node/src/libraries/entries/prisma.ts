// Prisma looks for a tracing helper in a global of its major version, and then in one for all versions. Its own
// instrumentation sets both. That is not used, since it makes five spans or more of a query and does not mask raw SQL.
import { notice } from '@callsight/core/internal';
import type { Attributes } from '@opentelemetry/api';
import { together } from '../../http/hooks.ts';
import type { Library } from '../hooks/library.ts';
import { reportLibraryFault } from '../hooks/patching.ts';
import { activeDispatch, Dispatcher, type Message } from './prisma-dispatch.ts';
import { runStatement } from './prisma-statements.ts';

type SpanOptions = string | { readonly name: string; readonly attributes?: Attributes };

/** What Prisma uses when it has no helper. With a sampled one, its Rust engine adds a comment to the SQL. */
const NO_TRACE = '00-10-10-00';

function noticeUnseen(): void {
  notice(
    'prisma-engine',
    'a Prisma client runs its queries in the Rust engine or through Accelerate, where callsight cannot see them. Use a driver adapter, in Prisma 6 with engineType = "client", or register @prisma/instrumentation',
  );
}

class TracingHelper {
  readonly #dispatcher = new Dispatcher();
  readonly #major: number;
  #hasSeenStatement = false;
  #hasSeenAccelerate = false;
  /** Whether Prisma has yet to act on a yes from `isEnabled`. */
  #isAsking = false;

  constructor(major: number) {
    this.#major = major;
  }

  /** Prisma 7 asks before each statement. All else that asks would have an engine elsewhere collect spans, for nothing. */
  isEnabled(): boolean {
    if (this.#major < 7) noticeUnseen();
    else this.#isAsking = this.#hasSeenStatement || !this.#hasSeenAccelerate;
    return this.#isAsking;
  }

  /** Prisma calls it before it sends requests, and after `isEnabled` for a header to Accelerate. */
  getTraceParent(): string {
    if (this.#isAsking) {
      this.#hasSeenAccelerate = true;
      noticeUnseen();
    } else this.#dispatcher.open();
    this.#isAsking = false;
    return NO_TRACE;
  }

  /** Prisma calls it before it queues a request. */
  getActiveContext(): undefined {
    this.#isAsking = false;
    this.#dispatcher.close();
  }

  /** The events are the lines of Prisma's own log. */
  dispatchEngineSpans(_spans: unknown, events: readonly unknown[] = [], emit?: (event: unknown) => void): void {
    for (const event of events) emit?.(event);
  }

  /** It calls `run` itself, as Prisma's idle helper does, so that an error's stack keeps its depth. */
  runInChildSpan(options: SpanOptions, run: () => unknown): unknown {
    this.#isAsking = false;
    if (typeof options !== 'string' && options.name === 'db_query') {
      this.#hasSeenStatement = true;
      return runStatement(options.attributes, run);
    }
    const result = run();
    try {
      const name = typeof options === 'string' ? options : options.name;
      if (name === 'serialize') this.#dispatcher.watch(result as Message);
      const dispatch = name === 'start_transaction' ? activeDispatch() : undefined;
      if (dispatch !== undefined) dispatch.isSerial = true;
    } catch (error) {
      reportLibraryFault(error);
    }
    return result;
  }
}

function offerHelper(major: number): () => void {
  const key = `V${major}_PRISMA_INSTRUMENTATION`;
  const helper = new TracingHelper(major);
  const value = {
    /** It gives way to the app's own, also if that is of another major version. */
    get helper(): TracingHelper | undefined {
      return Reflect.get(globalThis, 'PRISMA_INSTRUMENTATION')?.helper ? undefined : helper;
    },
  };
  if (Reflect.get(globalThis, key) === undefined)
    Object.defineProperty(globalThis, key, { value, writable: true, configurable: true });
  return () => {
    if (Reflect.get(globalThis, key) === value) Reflect.deleteProperty(globalThis, key);
  };
}

// No `replacedBy`: to list @prisma/instrumentation is not to register it, and once registered it takes the global.
export const prisma: Library = {
  name: 'prisma',
  packages: { '@prisma/client': '>=6.16 <8' },
  omits: 'arguments, results, values and comments',
  attach: () => together(offerHelper(6), offerHelper(7)),
};
