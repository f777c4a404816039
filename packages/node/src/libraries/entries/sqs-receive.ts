// ReceiveMessage. Nothing tells where the work on one message begins and ends in the app's own loop, and a context that
// was entered for it would leak into the work that follows. So a receive only marks the arrival.
import { createSlot, readProperty } from '@callsight/core/internal';
import { EMPTY_CONTEXT, engine, quiet } from '@callsight/otel/internal';
import { type Context, propagation } from '@opentelemetry/api';
import { type Headers, isCopyable } from '../hooks/message-headers.ts';
import { MESSAGE_ID } from '../hooks/messaging.ts';
import { safely } from '../hooks/patching.ts';
import { headersOf, hideAttributes, type Incoming, isAskedFor, isValidName } from './sqs-attributes.ts';
import { queueAt, spans } from './sqs-queue.ts';

interface Input {
  readonly QueueUrl?: string;
  readonly MessageAttributeNames?: readonly string[];
}

interface Result {
  readonly output?: { readonly Messages?: readonly Incoming[] };
}

const CONSUMING = Symbol('callsight.sqs.consuming');
/** The trace headers of each message, which may have been hidden since. */
const kept = createSlot<Headers>();

/** For the loop of a consumer whose handlers get spans, which makes those of its receives needless. */
export function consumerContext(): Context {
  return quiet(EMPTY_CONTEXT).setValue(CONSUMING, true);
}

export function isConsuming(): boolean {
  return engine.activeContext().getValue(CONSUMING) === true;
}

function headerNames(): string[] {
  return propagation.fields().filter(isValidName);
}

export function traceHeadersOf(message: Incoming): Headers {
  return kept.get(message) ?? headersOf(message, headerNames());
}

/** The names of the trace headers that the app does not ask for. */
const unasked = safely((input: Input): string[] => {
  const asked = input?.MessageAttributeNames ?? [];
  return isCopyable(input) && Array.isArray(asked) ? headerNames().filter((name) => !isAskedFor(name, asked)) : [];
});

const noteArrival = safely((input: Input, { output }: Result, hidden: readonly string[]): void => {
  const messages = output?.Messages ?? [];
  if (messages.length === 0) return;
  for (const message of messages) {
    kept.set(message, traceHeadersOf(message));
    safely(hideAttributes)(message, hidden);
  }
  if (isConsuming()) return;
  const { name, server } = queueAt(input.QueueUrl);
  const id = messages.length === 1 ? messages[0]?.MessageId : undefined;
  spans.received(name, { ...server, [MESSAGE_ID]: id }, messages.map(traceHeadersOf));
});

const noteFailure = safely((input: Input, error: unknown): void => {
  // That is how an app ends a long poll.
  if (readProperty(error, 'name') === 'AbortError') return;
  const { name, server } = queueAt(input?.QueueUrl);
  spans.receiveFailed(name, server, error, isConsuming() ? EMPTY_CONTEXT : undefined);
});

export async function traceReceive(receive: (input: Input) => Promise<Result>, input: Input): Promise<Result> {
  const hidden = unasked(input) ?? [];
  const changed =
    hidden.length === 0
      ? input
      : { ...input, MessageAttributeNames: [...(input.MessageAttributeNames ?? []), ...hidden] };
  try {
    const result = await engine.runIn(quiet(engine.activeContext()), receive, undefined, [changed]);
    noteArrival(input, result, hidden);
    return result;
  } catch (error) {
    noteFailure(input, error);
    throw error;
  }
}
