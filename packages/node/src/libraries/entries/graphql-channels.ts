// graphql 17 publishes on tracing channels, from inside a bundle too.
import { createSlot, readProperty } from '@callsight/core/internal';
import { engine } from '@callsight/otel/internal';
import { together } from '../../http/hooks.ts';
import type { Operation } from '../hooks/operation.ts';
import { onChannel } from '../hooks/patching.ts';
import {
  beginEvent,
  beginOperation,
  endOperation,
  type Request,
  reportRefusal,
  type Subject,
  subjectOf,
  watchResults,
} from './graphql-spans.ts';

/** One object stands for a call in all of its events. */
interface Message extends Request {
  readonly operationType?: string;
  readonly result?: unknown;
  readonly error?: unknown;
}

interface Running {
  readonly operation: Operation;
  readonly subject: Subject;
  readonly leave: () => void;
}

const running = createSlot<Running>();

function settle(message: Message): void {
  const call = running.get(message);
  if (call === undefined) return;
  const { operation, subject } = call;
  watchResults(readProperty(message.result, 'subsequentResults'), () => beginOperation(subject, operation.context));
  endOperation(operation, 'error' in message ? { error: message.error } : undefined, message.result);
}

function follow(
  channel: string,
  takes: (message: Message) => boolean,
  begin: (subject: Subject) => Operation | undefined,
): () => void {
  return together(
    onChannel(`tracing:graphql:${channel}:start`, (message: Message) => {
      if (!takes(message)) return;
      const subject = subjectOf(message);
      const operation = begin(subject);
      if (operation) running.set(message, { operation, subject, leave: engine.enter(operation.context) });
    }),
    onChannel(`tracing:graphql:${channel}:end`, (message: Message) => {
      running.get(message)?.leave();
      if ('result' in message || 'error' in message) settle(message);
    }),
    onChannel(`tracing:graphql:${channel}:asyncStart`, settle),
  );
}

export function subscribeToChannels(): () => void {
  const isEvent = (message: Message): boolean => message.operationType === 'subscription';
  return together(
    follow('execute', (message) => !isEvent(message), beginOperation),
    follow('subscribe', () => true, beginOperation),
    follow('execute:rootSelectionSet', isEvent, beginEvent),
    onChannel('tracing:graphql:parse:error', ({ error }: Message) => reportRefusal(undefined, [error])),
    onChannel('tracing:graphql:validate:end', (message: Message) => reportRefusal(message, message.result)),
  );
}
