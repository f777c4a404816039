// Prisma holds back each findUnique, and each query of a transaction, until the next tick. It then sends them all in the
// async context of the first, whoever asked for them, and its hook does not say which it is sending. But it reads the
// `action` of a query as it sends it, and again before each step of a batch, so a getter there tells.
import { engine } from '@callsight/otel/internal';
import { type Context, trace } from '@opentelemetry/api';
import { reportLibraryFault } from '../hooks/patching.ts';

/** A call of the client, in the form that Prisma gives to its engine. */
export interface Message {
  readonly modelName?: string;
  readonly action: string;
  readonly query?: { readonly selection?: object };
}

/** One call of the client, such as `prisma.user.findMany()`. */
export interface Request {
  readonly model: string | undefined;
  readonly method: string;
  readonly context: Context;
}

const DISPATCH = Symbol('callsight prisma dispatch');

/** The requests that Prisma sends together. Most are alone. */
export class Dispatch {
  readonly requests: Request[] = [];
  /** The one whose statements are running. */
  current: Request | undefined;
  /** Whether they run in turn. If not, one statement answers them all. */
  isSerial = false;

  /** Of each other trace that waits for the running statement, one request. */
  sharers(): Request[] {
    if (this.isSerial || this.current === undefined || this.requests.length === 1) return [];
    const byTrace = new Map(this.requests.map((request) => [traceIdOf(request), request]));
    byTrace.delete(traceIdOf(this.current));
    return [...byTrace.values()];
  }
}

function traceIdOf({ context }: Request): string | undefined {
  return trace.getSpan(context)?.spanContext().traceId;
}

export function activeDispatch(): Dispatch | undefined {
  return engine.activeContext().getValue(DISPATCH) as Dispatch | undefined;
}

/** The client's name for an action: `createOne` is `create`, and an aggregate of only a count is `count`. */
function methodOf({ modelName, action, query }: Message): string {
  if (modelName === undefined) return `$${action}`;
  if (action === 'aggregate' && Object.keys(query?.selection ?? {}).join() === '_count') return 'count';
  return action.endsWith('One') ? action.slice(0, -3) : action;
}

/** Finds out which requests Prisma is sending, and has their work go on in the context of the first. */
export class Dispatcher {
  #open: Dispatch | undefined;

  /** Prisma is about to send the requests that it reads next. */
  open(): void {
    this.#open = new Dispatch();
  }

  /** Prisma is about to read a request only to queue it. */
  close(): void {
    this.#open = undefined;
  }

  watch(message: Message): void {
    this.close();
    const { action } = message;
    const request = { model: message.modelName, method: methodOf(message), context: engine.activeContext() };
    let dispatch: Dispatch | undefined;
    Object.defineProperty(message, 'action', {
      get: (): string => {
        dispatch ??= this.#join(request);
        if (dispatch !== undefined) dispatch.current = request;
        return action;
      },
      set(value: unknown): void {
        Object.defineProperty(this, 'action', { value, writable: true });
      },
    });
  }

  #join(request: Request): Dispatch | undefined {
    const dispatch = this.#open;
    try {
      // There is no way back to take: this runs in a tick, or an async scope, of Prisma's, with which the context ends.
      if (dispatch?.requests.push(request) === 1) engine.enter(request.context.setValue(DISPATCH, dispatch));
    } catch (error) {
      reportLibraryFault(error);
    }
    return dispatch;
  }
}
