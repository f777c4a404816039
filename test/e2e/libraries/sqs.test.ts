import { beforeAll, describe, expect, test } from 'vitest';
import { outline } from '../../support/otlp.ts';
import { expectNoCanary, FORMS, named, printed, type RunOptions, runProgram, runUnchanged } from './harness.ts';
import { FAIL, HELPERS, installBeside, linksOf, PARENT, testFeatures, unsent } from './queue-checks.ts';
import { startSqs } from './sqs-mock.ts';

const OFFICIAL = '@opentelemetry/instrumentation-aws-sdk';
const NEWEST = ['@aws-sdk/client-sqs', 'sqs-consumer'] as const;
const OLDEST = ['client-sqs-old', 'sqs-consumer-old'] as const;
let cwd: string;

beforeAll(async () => {
  cwd = await installBeside(`${OFFICIAL}@0.80.0`, [
    '@aws-sdk/client-sqs@3.1193.0',
    'sqs-consumer@15.0.3',
    'client-sqs-old@npm:@aws-sdk/client-sqs@3.450.0',
    'sqs-consumer-old@npm:sqs-consumer@11.6.0',
  ]);
});

/** `consume` waits until the consumer has found the queue empty three times. */
function program(body: string, [client, consumer]: readonly [string, string] = NEWEST) {
  return {
    // Each sqs-consumer makes its commands with the newest SDK, so its client is of that too.
    imports: {
      [NEWEST[0]]: '{ SQSClient }',
      [client]: `{ SQS, SendMessageCommand${client === NEWEST[0] ? ', SQSClient' : ''} }`,
      [consumer]: '{ Consumer }',
    },
    body: `${HELPERS}
      const settings = {
        endpoint: 'http://127.0.0.1:' + process.env.PORT,
        region: 'us-east-1',
        credentials: { accessKeyId: 'CANARY', secretAccessKey: 'CANARY' },
      };
      const sqs = new SQS(settings);
      const create = async (QueueName, Attributes) => (await sqs.createQueue({ QueueName, Attributes })).QueueUrl;
      const QueueUrl = await create('emails');
      const text = (StringValue) => ({ DataType: 'String', StringValue });
      const send = (MessageBody, MessageAttributes, more) => sqs.sendMessage(frozen({ QueueUrl, MessageBody, MessageAttributes, ...more }));
      const receive = (more) => sqs.receiveMessage(frozen({ QueueUrl, MaxNumberOfMessages: 10, ...more }));
      const answer = ({ $metadata, ...rest }) => console.log(inspect(rest, { depth: 9, breakLength: Infinity, compact: true }));
      const { inspect } = process.getBuiltinModule('util');
      const consume = (options, listen) => new Promise((resolve) => {
        const consumer = Consumer.create({ queueUrl: QueueUrl, sqs: new SQSClient(settings), ...options });
        let polls = 0;
        consumer.on('empty', () => ++polls === 3 && consumer.stop({ abort: true })).on('stopped', resolve).on('error', () => {});
        listen?.(consumer);
        consumer.start();
      });
      ${body}
      sqs.destroy();`,
  };
}

async function withSqs(options: RunOptions = {}): Promise<RunOptions> {
  const aws = {
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_CONFIG_FILE: '/dev/null',
    AWS_SHARED_CREDENTIALS_FILE: '/dev/null',
  };
  return { ...options, env: { PORT: String(await startSqs()), ...aws, ...options.env } };
}

const BOTH_WAYS = `
  const attributes = { note: text('CANARY é'), blob: { DataType: 'Binary', BinaryValue: Uint8Array.of(1, 2) } };
  answer(await span('request', () => send('CANARY', attributes)));
  answer(await receive({ MessageAttributeNames: ['note', 'bl.*'] }));
  await span('idle', async () => answer(await receive()));
  const command = new SendMessageCommand(frozen({ QueueUrl, MessageBody: 'CANARY' }));
  await span('by callback', () => new Promise((resolve) => show(sqs.send(command, (error, output) => span('called back', () => resolve(answer(output)))))));
  await span('bootstrap', () => consume({
    async handleMessage(message) {
      span('deliver', () => answer({ ...message, keys: Reflect.ownKeys(message), self: this instanceof Consumer }));
      return message;
    },
  }, (consumer) => consumer.on('message_processed', () => span('deleted', () => {}))));
  shape(sqs.send, Consumer.prototype.emit, Consumer.prototype.poll);`;

describe.each([
  ['the newest versions', NEWEST],
  ['the oldest versions', OLDEST],
])('%s', (_, libraries) => {
  test.each(FORMS)('a message continues the trace of its sender, and polls give no spans, in %s', async (_, form) => {
    const got = await runUnchanged(cwd, program(BOTH_WAYS, libraries), await withSqs({ form }));
    expect(outline(got.spans)).toEqual([
      ...['POST', 'request', '  send emails', '    receive emails', 'idle'],
      ...['by callback', '  send emails', '    process emails', '      deliver', '      deleted', '  called back'],
      'bootstrap',
    ]);
    const common = {
      'messaging.system': 'aws_sqs',
      'messaging.destination.name': 'emails',
      'server.address': '127.0.0.1',
    };
    expect(['send', 'receive', 'process'].map((verb) => named(got, `${verb} emails`)[0])).toMatchObject([
      { kind: 4, attributes: { ...common, 'messaging.message.id': 'm1' } },
      { kind: 3, attributes: { ...common, 'messaging.message.id': 'm1' } },
      { kind: 5, attributes: { ...common, 'messaging.message.id': 'm2' } },
    ]);
    expectNoCanary(got);
  });

  test('a receive of several, and the handler of a batch, link to each sender', async () => {
    const body = `
      const fill = async () => {
        const Entries = [{ Id: 'a', MessageBody: 'a' }, { Id: 'b', MessageBody: 'b', MessageAttributes: { n: text('1') } }];
        answer(await sqs.sendMessageBatch(frozen({ QueueUrl, Entries })));
        await send('c');
      };
      await fill();
      await span('loop', async () => answer(await receive()));
      await fill();
      await consume({ batchSize: 10, handleMessageBatch: async (messages) => (answer({ messages }), messages) });`;
    const got = await runUnchanged(cwd, program(body, libraries), await withSqs());
    const [a, b, c, d] = named(got, 'send emails').map(({ spanId }) => spanId);
    expect([linksOf(got, 'receive emails'), linksOf(got, 'process emails')]).toEqual([[[a, a, b]], [[c, c, d]]]);
    expect(got.spans.filter(({ parentSpanId }) => parentSpanId)).toEqual([]);
  });

  test("every send that SQS's limits allow still goes, once, and a notice says where headers could not", async () => {
    const body = `
      const many = (count) => Object.fromEntries(Array.from({ length: count }, (_, at) => ['a' + at, text('x')]));
      const tried = (promise) => promise.then(answer, (error) => show(error.name, error.message));
      const batch = (QueueUrl, ...sizes) => sqs.sendMessageBatch({ QueueUrl, Entries: sizes.map((size, at) => ({ Id: 'e' + at, MessageBody: 'x'.repeat(size) })) });
      for (const count of [9, 10, 10, 11]) await tried(send('a', many(count)));
      for (const size of [2 ** 20, 2 ** 20 + 1]) await tried(send('x'.repeat(size)));
      await tried(batch(QueueUrl, 2 ** 19, 2 ** 19 - 100));
      const small = await create('small', { MaximumMessageSize: '1024' });
      for (const size of [1024, 1025]) await tried(send('x'.repeat(size), undefined, { QueueUrl: small }));
      await tried(batch(small, 10, 1024));
      await tried(batch(small, 1025, 1000));
      show((await receive({ QueueUrl: small })).Messages.map(({ Body }) => Body.length));`;
    const options = await withSqs();
    const bare = await runProgram(cwd, program(body, libraries), { ...options, flags: [] });
    const got = await runProgram(cwd, program(body, libraries), options);
    expect(printed(got)).toEqual(printed(bare));
    expect(printed(got).at(-1)).toBe('[[1024,10,1024,1000]]');
    expect(got.stderr.trim().split('\n')).toEqual([
      expect.stringContaining(unsent('sqs', 'SQS allows only 10 attributes')),
      expect.stringContaining(unsent('sqs', 'it would be too large for the queue with them')),
    ]);
    expect(named(got, 'send small').map(({ attributes }) => attributes['error.type'] !== undefined)).toEqual([
      false,
      true,
      false,
      true,
    ]);
  });
});

test("the app's own loop continues each sender's trace by the option parent", async () => {
  const body = `
    for (const name of ['a', 'b']) await span(name, () => send(name));
    const handle = observe(async (message) => {}, {
      name: 'handle',
      spanKind: 'consumer',
      parent: (message) => message.MessageAttributes,
    });
    const { Messages } = await receive({ MessageAttributeNames: ['All'] });
    await Promise.all(Messages.map(handle));`;
  const got = await runProgram(cwd, program(body), await withSqs());
  const rest = ['  send emails', '    handle'];
  expect(outline(got.spans)).toEqual(['POST', 'a', ...rest, 'b', ...rest, 'receive emails']);
});

test("deduplication, the app's own headers and middleware, and failures are as they were", async () => {
  const body = `
    const fifo = await create('orders.fifo', { ContentBasedDeduplication: 'true' });
    for (const name of ['a', 'b']) await span(name, () => send('same', undefined, { QueueUrl: fifo, MessageGroupId: 'CANARY' }));
    answer(await receive({ QueueUrl: fifo }));
    sqs.middlewareStack.add((next) => (args) => (show(Object.keys(args.input)), next(args)), { step: 'initialize', priority: 'low' });
    await span('request', () => send('a', { traceparent: text('${PARENT}') }));
    answer(await receive({ MessageAttributeNames: ['All'] }));
    await span('wrong', () => receive({ QueueUrl: QueueUrl + '-gone' }).catch((error) => show(error.name)));
    await sqs.receiveMessage({ QueueUrl }, { abortSignal: AbortSignal.abort() }).catch((error) => show(error.name));
    await sqs.sendMessageBatch({ QueueUrl: 'nowhere' }).catch((error) => show(error.name));
    await new Promise((resolve) => {
      process.once('unhandledRejection', (error) => resolve(show('unhandled', error.name)));
      send('a', undefined, { QueueUrl: QueueUrl + '-gone' });
    });`;
  const got = await runUnchanged(cwd, program(body), await withSqs());
  expect(named(got, 'receive emails')).toMatchObject([{ parentSpanId: PARENT.split('-')[2] }]);
  expect(named(got, 'receive emails-gone')).toMatchObject([
    { parentSpanId: named(got, 'wrong')[0]?.spanId, attributes: { 'error.type': 'QueueDoesNotExist' } },
  ]);
  expect(named(got, 'send emails-gone')).toMatchObject([{ status: { code: 2 } }]);
  expectNoCanary(got);
});

test("sqs-consumer's concurrent messages keep their own traces, and a timeout and a failed poll are failures", async () => {
  const body = `
    for (const name of ['slow', 'quick']) await span(name, () => send(name));
    const handleMessage = async (message) => {
      await (message.Body === 'slow' ? new Promise(() => {}) : sleep(1));
      return span('deliver', () => message);
    };
    await consume({ batchSize: 2, handleMessageTimeout: 300, handleMessage }, (consumer) =>
      consumer.on('timeout_error', (error) => span('alert', () => show(error.name))));
    await consume({ queueUrl: QueueUrl + '-gone', handleMessage }, (consumer) => consumer.on('error', () => consumer.stop()));`;
  const got = await runUnchanged(cwd, program(body), await withSqs());
  const rest = ['  send emails', '    process emails'];
  expect(outline(got.spans)).toEqual([
    ...['POST', 'slow', ...rest, '      alert'],
    ...['quick', ...rest, '      deliver', 'receive emails-gone'],
  ]);
  expect(named(got, 'process emails').map(({ status }) => status.code ?? 0)).toEqual([2, 0]);
});

const FAILING = `
  await sqs.sendMessage({ QueueUrl, MessageBody: 'good' });
  await span('request', () => sqs.sendMessage({ QueueUrl, MessageBody: 'bad' }));
  await consume({ messageAttributeNames: ['All'], async handleMessage(message) {
    console.log(message.MessageAttributes?.traceparent !== undefined);
    if (message.Body === 'bad') ${FAIL};
    return message;
  } });
  await sleep(300);`;

testFeatures({
  name: 'sqs',
  cwd: () => cwd,
  official: [OFFICIAL, 'AwsInstrumentation'],
  run: async (options) => runProgram(cwd, program(FAILING), await withSqs(options)),
});
