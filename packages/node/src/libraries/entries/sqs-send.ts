// SendMessage and SendMessageBatch.
import { readProperty } from '@callsight/core/internal';
import { type Headers, isCopyable, isEmpty, NOT_COPYABLE, noticeUnsent } from '../hooks/message-headers.ts';
import { BATCH_SIZE, MESSAGE_ID } from '../hooks/messaging.ts';
import type { Operation } from '../hooks/operation.ts';
import { safely } from '../hooks/patching.ts';
import { type Digested, type Outgoing, restoreDigest, sizeOf, stampedMessages, TOO_LARGE } from './sqs-attributes.ts';
import { queueAt, spans } from './sqs-queue.ts';

interface Input extends Outgoing {
  readonly QueueUrl?: string;
  readonly Entries?: readonly Outgoing[];
}

interface Sent extends Digested {
  readonly Id?: string;
  readonly MessageId?: string;
}

interface Refused {
  readonly Id?: string;
  readonly Code?: string;
  readonly Message?: string;
}

interface Result {
  readonly output: Sent & { Successful?: Sent[]; Failed?: Refused[] };
}

type Send = (input: Input) => Promise<Result>;

/** A queue may have a lower limit than SQS, which only a refusal tells. A message that is refused has not been stored. */
function fitsWithout(message: Outgoing, refusal: unknown): boolean {
  const limit = /must be shorter than (\d+) bytes/.exec(String(refusal))?.[1];
  return limit !== undefined && sizeOf(message) <= Number(limit);
}

const stamped = safely((input: Input, messages: readonly Outgoing[], ours: Headers): readonly Outgoing[] => {
  if (isEmpty(ours)) return messages;
  if (isCopyable(input) && messages.every(isCopyable)) return stampedMessages(messages, ours);
  noticeUnsent('sqs', NOT_COPYABLE);
  return messages;
});

const restore = safely((answer: Sent, copy: Outgoing | undefined, message: Outgoing | undefined): void => {
  if (copy !== message) restoreDigest(answer, copy?.MessageAttributes, message?.MessageAttributes);
});

async function sendOne(send: Send, input: Input, operation: Operation): Promise<Result> {
  const [copy = input] = stamped(input, [input], operation.headers()) ?? [];
  let result: Result;
  try {
    result = await send(copy);
    restore(result.output, copy, input);
  } catch (error) {
    if (copy === input || !fitsWithout(input, readProperty(error, 'message'))) throw error;
    noticeUnsent('sqs', TOO_LARGE);
    result = await send(input);
  }
  operation.set(MESSAGE_ID, result.output?.MessageId);
  return result;
}

/** Sends the entries that were refused only for our headers again, without them. */
async function resend(send: Send, input: Input, output: Result['output']): Promise<void> {
  const { Failed = [], Successful = [] } = output;
  const Entries = (input.Entries ?? []).filter((entry) =>
    Failed.some(({ Id, Message }) => Id === entry.Id && fitsWithout(entry, Message)),
  );
  if (Entries.length === 0) return;
  noticeUnsent('sqs', TOO_LARGE);
  // If this fails, the first answer is still true. A rejection would have the app send the stored ones twice.
  const again = await send({ ...input, Entries }).catch(() => undefined);
  if (again === undefined) return;
  const place = ({ Id }: Sent): number => input.Entries?.findIndex((entry) => entry.Id === Id) ?? 0;
  output.Successful = [...Successful, ...(again.output.Successful ?? [])].sort((a, b) => place(a) - place(b));
  const left = [
    ...Failed.filter(({ Id }) => !Entries.some((entry) => entry.Id === Id)),
    ...(again.output.Failed ?? []),
  ];
  if (left.length > 0 || again.output.Failed) output.Failed = left;
  else delete output.Failed;
}

async function sendBatch(send: Send, input: Input, operation: Operation): Promise<Result> {
  const entries = input.Entries ?? [];
  const copies = stamped(input, entries, operation.headers()) ?? entries;
  const isChanged = copies.some((copy, index) => copy !== entries[index]);
  const result = await send(isChanged ? { ...input, Entries: copies } : input);
  const { output = {} } = result;
  for (const answer of output.Successful ?? []) {
    const index = entries.findIndex((entry) => entry?.Id === answer.Id);
    restore(answer, copies[index], entries[index]);
  }
  if (isChanged && output.Failed?.length) await resend(send, input, output);
  // SQS answers these with a 200. Its own words may quote a value.
  const { Failed = [] } = output;
  if (Failed.length > 0)
    operation.fail(new Error(`SQS refused ${Failed.length} of ${entries.length} messages`), Failed[0]?.Code);
  return result;
}

const begin = safely((input: Input, isBatch: boolean): Operation | undefined => {
  // The SDK and SQS have their own words for wrong arguments.
  if (typeof input !== 'object' || input === null || (isBatch && !Array.isArray(input.Entries))) return undefined;
  const { name, server } = queueAt(input.QueueUrl);
  return spans.send(name, { ...server, [BATCH_SIZE]: isBatch ? input.Entries?.length : undefined });
});

export function traceSend(send: Send, input: Input, isBatch: boolean): unknown {
  const operation = begin(input, isBatch);
  if (operation === undefined) return send(input);
  return operation.perform(() => (isBatch ? sendBatch : sendOne)(send, input, operation), undefined, []);
}
