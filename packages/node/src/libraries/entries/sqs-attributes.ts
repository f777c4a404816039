// Trace headers as the attributes of an SQS message, within SQS's limits and out of the app's sight.
// The system attribute AWSTraceHeader has no limits to mind, but it decides what X-Ray samples, and holds no baggage.
import { bytesOf, type Headers, headersBeside, isEmpty, isSupplement, noticeUnsent } from '../hooks/message-headers.ts';

interface Value {
  readonly DataType?: string;
  readonly StringValue?: string;
  readonly BinaryValue?: Uint8Array;
}

export type MessageAttributes = Readonly<Record<string, Value>>;

export interface Outgoing {
  readonly Id?: string;
  readonly MessageBody?: string;
  readonly MessageAttributes?: MessageAttributes | undefined;
}

/** A message that was received, or SQS's answer for one that was sent. */
export interface Digested {
  MD5OfMessageAttributes?: string;
}

export interface Incoming extends Digested {
  readonly MessageId?: string;
  MessageAttributes?: MessageAttributes;
}

const MAX_ATTRIBUTES = 10;
/** Of a message, and of a batch. The lower was the most until 2025, and older queues still have it. */
const SIZE_LIMITS = [262_144, 1_048_576];
const VALID_NAME = /^(?!aws\.|amazon\.)(?=.{1,256}$)[\w-]+(?:\.[\w-]+)*$/i;
const VALID_VALUE = /^[ -~]+$/;

export const TOO_LARGE = 'it would be too large for the queue with them';

export function isValidName(name: string): boolean {
  return VALID_NAME.test(name);
}

export function sizeOf({ MessageBody, MessageAttributes }: Outgoing): number {
  let size = bytesOf(MessageBody);
  for (const [name, value] of Object.entries(MessageAttributes ?? {}))
    size += bytesOf(name) + bytesOf(value?.DataType) + bytesOf(value?.StringValue) + bytesOf(value?.BinaryValue);
  return size;
}

function attributesOf(headers: Headers, isWanted: (name: string) => boolean): MessageAttributes {
  const valid = Object.entries(headers).filter(
    ([name, value]) => isWanted(name) && isValidName(name) && VALID_VALUE.test(value),
  );
  return Object.fromEntries(valid.map(([name, StringValue]) => [name, { DataType: 'String', StringValue }]));
}

function crossesLimit(size: number, more: number): boolean {
  return SIZE_LIMITS.some((limit) => size <= limit && size + more > limit);
}

/** The messages of one request, each as a copy with the headers that fit, or else as it is. Supplements go first. */
export function stampedMessages(messages: readonly Outgoing[], ours: Headers): Outgoing[] {
  let total = messages.reduce((sum, message) => sum + sizeOf(message), 0);
  return messages.map((message) => {
    const own = message.MessageAttributes ?? {};
    const wanted = headersBeside(own, ours);
    if (isEmpty(wanted)) return message;
    const size = sizeOf(message);
    for (const isWanted of [() => true, (name: string) => !isSupplement(name)]) {
      const added = attributesOf(wanted, isWanted);
      const more = sizeOf({ MessageAttributes: added });
      if (Object.keys(own).length + Object.keys(added).length > MAX_ATTRIBUTES) {
        noticeUnsent('sqs', `SQS allows only ${MAX_ATTRIBUTES} attributes`);
      } else if (crossesLimit(size, more) || crossesLimit(total, more)) {
        noticeUnsent('sqs', TOO_LARGE);
      } else if (more > 0) {
        total += more;
        return { ...message, MessageAttributes: { ...own, ...added } };
      }
    }
    return message;
  });
}

/** As SQS defines `MD5OfMessageAttributes`. */
function digestOf(attributes: MessageAttributes): string {
  const hash = process.getBuiltinModule('crypto').createHash('md5');
  const write = (value: string | Uint8Array = ''): void => {
    const length = Buffer.alloc(4);
    length.writeUInt32BE(bytesOf(value));
    hash.update(length).update(value);
  };
  for (const name of Object.keys(attributes).sort()) {
    const { DataType, StringValue, BinaryValue } = attributes[name] ?? {};
    write(name);
    write(DataType);
    hash.update(Uint8Array.of(StringValue === undefined ? 2 : 1));
    write(StringValue ?? BinaryValue);
  }
  return hash.digest('hex');
}

/** Gives `holder` the digest of the attributes that the app knows. One that is wrong stays so, for the app to find. */
export function restoreDigest(holder: Digested, all: MessageAttributes = {}, known: MessageAttributes = {}): void {
  if (Object.keys(known).length === 0) delete holder.MD5OfMessageAttributes;
  else if (holder.MD5OfMessageAttributes === digestOf(all)) holder.MD5OfMessageAttributes = digestOf(known);
}

/** Whether the `MessageAttributeNames` of a receive take in an attribute. */
export function isAskedFor(name: string, patterns: readonly string[]): boolean {
  return patterns.some(
    (one) => [name, 'All', '*'].includes(one) || (String(one).endsWith('.*') && name.startsWith(one.slice(0, -2))),
  );
}

/** The texts of the attributes that have one of `names`. */
export function headersOf({ MessageAttributes }: Incoming, names: readonly string[]): Headers {
  const headers: Record<string, string> = {};
  for (const [name, { StringValue }] of Object.entries(MessageAttributes ?? {}))
    if (StringValue !== undefined && names.includes(name.toLowerCase())) headers[name] = StringValue;
  return headers;
}

/** Makes a message what it would be if `names` had not been asked for. */
export function hideAttributes(message: Incoming, names: readonly string[]): void {
  const all = message.MessageAttributes;
  if (all === undefined || !names.some((name) => Object.hasOwn(all, name))) return;
  const known = Object.fromEntries(Object.entries(all).filter(([name]) => !names.includes(name)));
  if (Object.keys(known).length > 0) message.MessageAttributes = known;
  else delete message.MessageAttributes;
  restoreDigest(message, all, known);
}
