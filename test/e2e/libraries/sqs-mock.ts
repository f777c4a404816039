// SQS's JSON protocol on loopback, with its limits, digests, deduplication and filters. A message is delivered once.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';

type Attributes = Record<string, { DataType: string; StringValue?: string; BinaryValue?: string }>;

interface Entry {
  Id?: string;
  MessageBody: string;
  MessageAttributes?: Attributes;
}

interface Input extends Entry {
  QueueUrl: string;
  QueueName: string;
  Attributes?: { MaximumMessageSize?: string; ContentBasedDeduplication?: string };
  Entries: Entry[];
  MessageAttributeNames?: string[];
  MaxNumberOfMessages?: number;
}

interface Queue {
  limit: number;
  /** The bodies so far, if it deduplicates by content. */
  seen: Set<string> | undefined;
  sent: number;
  messages: (Entry & { MessageId: string })[];
}

const MAX_SIZE = 1_048_576;

class Refusal extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

function md5(data: string | Buffer): string {
  return createHash('md5').update(data).digest('hex');
}

function partsOf(attributes: Attributes = {}): [name: Buffer, type: Buffer, value: Buffer][] {
  return Object.entries(attributes)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, { DataType, StringValue, BinaryValue = '' }]) => [
      Buffer.from(name),
      Buffer.from(DataType),
      StringValue === undefined ? Buffer.from(BinaryValue, 'base64') : Buffer.from(StringValue),
    ]);
}

function digests(attributes: Attributes = {}): { MD5OfMessageAttributes?: string } {
  const framed = (part: Buffer): Buffer[] => [Buffer.from(part.length.toString(16).padStart(8, '0'), 'hex'), part];
  const bytes = partsOf(attributes).flatMap(([name, type, value]) => [
    ...framed(name),
    ...framed(type),
    Buffer.from([String(type).startsWith('Binary') ? 2 : 1]),
    ...framed(value),
  ]);
  return bytes.length === 0 ? {} : { MD5OfMessageAttributes: md5(Buffer.concat(bytes)) };
}

function sizeOf({ MessageBody, MessageAttributes }: Entry): number {
  return Buffer.byteLength(MessageBody) + Buffer.concat(partsOf(MessageAttributes).flat()).length;
}

function store(queue: Queue, entry: Entry): object {
  const { MessageBody, MessageAttributes = {} } = entry;
  const count = Object.keys(MessageAttributes).length;
  const refuse = (why: string): never => {
    throw new Refusal('InvalidParameterValue', why);
  };
  if (count > 10) refuse(`Number of message attributes [${count}] exceeds the allowed maximum [10].`);
  if (partsOf(MessageAttributes).some(([, , value]) => value.length === 0)) refuse('An attribute has no value.');
  if (sizeOf(entry) > queue.limit)
    refuse(`One or more parameters are invalid. Reason: Message must be shorter than ${queue.limit} bytes.`);
  const MessageId = `m${++queue.sent}`;
  if (!queue.seen?.has(MessageBody)) queue.messages.push({ MessageId, MessageBody, MessageAttributes });
  queue.seen?.add(MessageBody);
  return { MessageId, MD5OfMessageBody: md5(MessageBody), ...digests(MessageAttributes) };
}

function storeAll(queue: Queue, entries: Entry[]): object {
  if (entries.reduce((sum, entry) => sum + sizeOf(entry), 0) > MAX_SIZE)
    throw new Refusal('BatchRequestTooLong', `Batch requests cannot be longer than ${MAX_SIZE} bytes.`);
  const [Successful, Failed]: [object[], object[]] = [[], []];
  for (const entry of entries) {
    try {
      Successful.push({ Id: entry.Id, ...store(queue, entry) });
    } catch (error) {
      Failed.push({
        Id: entry.Id,
        SenderFault: true,
        Code: (error as Refusal).code,
        Message: (error as Error).message,
      });
    }
  }
  return { Successful, ...(Failed.length > 0 && { Failed }) };
}

async function receive(queue: Queue, { MessageAttributeNames = [], MaxNumberOfMessages = 1 }: Input): Promise<object> {
  if (queue.messages.length === 0) return sleep(30, {});
  const isAsked = ([name]: [string, unknown]): boolean =>
    MessageAttributeNames.some(
      (one) => one === 'All' || one === name || (/\.\*$/.test(one) && name.startsWith(one.slice(0, -2))),
    );
  const Messages = queue.messages
    .splice(0, MaxNumberOfMessages)
    .map(({ MessageId, MessageBody, MessageAttributes }) => {
      const asked = Object.fromEntries(Object.entries(MessageAttributes ?? {}).filter(isAsked));
      return {
        MessageId,
        ReceiptHandle: `CANARY-${MessageId}`,
        Body: MessageBody,
        MD5OfBody: md5(MessageBody),
        ...(Object.keys(asked).length > 0 && { MessageAttributes: asked, ...digests(asked) }),
      };
    });
  return { Messages };
}

/** Returns its port. `CreateQueue` empties a queue that exists, so that a program can run twice. */
export async function startSqs(): Promise<number> {
  const queues = new Map<string, Queue>();
  const answer = async (action: string, input: Input, host: string): Promise<object> => {
    if (action === 'CreateQueue') {
      const QueueUrl = `http://${host}/CANARY/${input.QueueName}`;
      const { MaximumMessageSize = MAX_SIZE, ContentBasedDeduplication } = input.Attributes ?? {};
      const seen = ContentBasedDeduplication ? new Set<string>() : undefined;
      queues.set(QueueUrl, { limit: Number(MaximumMessageSize), seen, sent: 0, messages: [] });
      return { QueueUrl };
    }
    const queue = queues.get(input.QueueUrl);
    if (queue === undefined) throw new Refusal('QueueDoesNotExist', 'The specified queue does not exist.');
    if (action === 'SendMessage') return store(queue, input);
    if (action === 'SendMessageBatch') return storeAll(queue, input.Entries);
    if (action === 'ReceiveMessage') return receive(queue, input);
    if (action === 'DeleteMessage') return {};
    if (action === 'DeleteMessageBatch') return { Successful: input.Entries.map(({ Id }) => ({ Id })), Failed: [] };
    throw new Refusal('UnsupportedOperation', action);
  };
  const server = createServer(async (request, response) => {
    const action = String(request.headers['x-amz-target']).replace('AmazonSQS.', '');
    response.setHeader('content-type', 'application/x-amz-json-1.0');
    try {
      response.end(JSON.stringify(await answer(action, (await json(request)) as Input, String(request.headers.host))));
    } catch (error) {
      const { code, message } = error as Refusal;
      response.writeHead(400).end(JSON.stringify({ __type: `com.amazonaws.sqs#${code}`, message }));
    }
  });
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}
