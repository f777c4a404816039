import { beforeAll, expect, test } from 'vitest';
import { startKafka } from '../../support/brokers.ts';
import { outline } from '../../support/otlp.ts';
import {
  expectNoCanary,
  FORMS,
  named,
  printed,
  type RunOptions,
  runProgram,
  runUnchanged,
  traceWith,
} from './harness.ts';
import { FAIL, HELPERS, installBeside, linksOf, PARENT, testFeatures, unsent } from './queue-checks.ts';

const OFFICIAL = '@opentelemetry/instrumentation-kafkajs';
let cwd: string;
let port: number;

beforeAll(async () => {
  const libraries = ['kafkajs@2.2.4', 'kafkajs-2.0@npm:kafkajs@2.0.0'];
  [cwd, port] = await Promise.all([installBeside(`${OFFICIAL}@0.33.0`, libraries), startKafka()]);
});

/** All programs share the broker, so each empties its topic. `consume` waits for `count` calls of its handler. */
function program(body: string, library = 'kafkajs') {
  return {
    imports: { [library]: 'kafkajs' },
    body: `${HELPERS}
      const kafka = new kafkajs.Kafka({ brokers: ['127.0.0.1:' + process.env.PORT], logLevel: 0, connectionTimeout: 30000, retry: { initialRetryTime: 50, retries: 12 } });
      const open = [];
      const connected = async (client) => (await open[open.push(client) - 1].connect(), client);
      const admin = await connected(kafka.admin());
      const createTopic = async (topic, configEntries = []) => {
        if (!(await admin.listTopics()).includes(topic))
          await admin.createTopics({ topics: [{ topic, numPartitions: 1, configEntries }], waitForLeaders: false });
        // A new topic is unknown for a moment.
        for (let tries = 0; tries < 200 && !(await admin.fetchTopicOffsets(topic).catch(() => {})); tries++) await sleep(50);
        await admin.deleteTopicRecords({ topic, partitions: [{ partition: 0, offset: '-1' }] });
      };
      await createTopic('emails');
      const producer = await connected(kafka.producer());
      const send = (...messages) => producer.send(frozen({ topic: 'emails', messages }));
      const consume = async (kind, handler, count, freeze = Object.freeze) => {
        const retry = { initialRetryTime: 50, retries: 12 };
        const consumer = await connected(kafka.consumer({ groupId: 'group-' + process.pid, maxWaitTimeInMs: 50, retry }));
        await consumer.subscribe({ topic: 'emails', fromBeginning: true });
        await new Promise((resolve) => consumer.run(freeze({
          async [kind](payload) {
            if (--count === 0) setImmediate(resolve);
            return handler.call(this, payload, consumer);
          },
        })));
        return consumer;
      };
      ${body}
      for (const one of open.reverse()) await one.disconnect();`,
  };
}

/** kafkajs sets negative timeouts, which Node warns of with the time of day. */
function withKafka(options: RunOptions = {}): RunOptions {
  const quiet = { KAFKAJS_NO_PARTITIONER_WARNING: '1', NODE_NO_WARNINGS: '1' };
  return { ...options, env: { PORT: String(port), ...quiet, ...options.env } };
}

const ONE_MESSAGE = `
  const [answer] = await span('request', () => send({ key: 'CANARY', value: 'CANARY', headers: { note: ['CANARY', 'b'] } }));
  const consumer = await span('bootstrap', () => consume('eachMessage', function (payload) {
    const { headers: { traceparent, tracestate, ...headers }, offset, timestamp, batchContext, ...rest } = payload.message;
    span('deliver', () => show(this.constructor.name, Reflect.ownKeys(payload), Reflect.ownKeys(payload.message), headers, rest));
  }, 1));
  show(Object.keys(answer), Reflect.ownKeys(producer), Object.keys(consumer));
  shape(kafka.producer, kafka.consumer, producer.send, producer.sendBatch, producer.transaction, consumer.run, consumer.connect);`;

test.each([
  ...FORMS.map(([name, form]) => [name, 'kafkajs', form] as const),
  [FORMS[0]![0], 'kafkajs-2.0', FORMS[0]![1]],
])('a message continues the trace of its sender, in %s with %s', async (_, library, form) => {
  const got = await runUnchanged(cwd, program(ONE_MESSAGE, library), withKafka({ form }));
  expect(outline(got.spans)).toEqual(['request', '  send emails', '    process emails', '      deliver', 'bootstrap']);
  expect(named(got, 'send emails')).toMatchObject([
    { kind: 4, attributes: { 'messaging.system': 'kafka', 'server.address': '127.0.0.1', 'server.port': port } },
  ]);
  expect(named(got, 'process emails')[0]?.attributes).toEqual({
    'messaging.system': 'kafka',
    'messaging.operation.name': 'process',
    'messaging.operation.type': 'process',
    'messaging.destination.name': 'emails',
    'messaging.destination.partition.id': '0',
    'messaging.consumer.group.name': expect.stringMatching(/^group-/),
    'messaging.kafka.offset': expect.any(Number),
  });
  expectNoCanary(got);
});

test('a batch links to each sender, in a transaction or not, and idle polls join no trace', async () => {
  const body = `
    await span('one', () => producer.sendBatch(frozen({ topicMessages: [{ topic: 'emails', messages: [{ value: 'a' }, { value: null }] }] })));
    const transaction = await (await connected(kafka.producer({ transactionalId: 'id-' + process.pid }))).transaction();
    await span('two', () => transaction.send({ topic: 'emails', messages: [new (class { value = 'c' })()] }));
    await transaction.commit();
    await transaction.send({ topic: 'emails', messages: [] }).catch((error) => show(error.message));
    // The broker marks a commit in the topic only after it has answered.
    const isOpen = async () => { const [{ high }] = await admin.fetchTopicOffsets('emails'); return (high - (await admin.fetchTopicOffsets('emails'))[0].low) < 4; };
    while (await isOpen()) await sleep(50);
    await span('bootstrap', async () => {
      const consumer = await consume('eachBatch', ({ batch }) => show(batch.messages.map(({ value }) => String(value))), 1);
      let polls = 0;
      await new Promise((resolve) => consumer.on(consumer.events.FETCH, () => ++polls === 4 && span('listener', resolve)));
    });`;
  const got = await runUnchanged(cwd, program(body), withKafka());
  expect(outline(got.spans)).toEqual([
    ...['one', '  send emails', 'two', '  send emails'],
    ...['bootstrap', 'process emails', 'listener'],
  ]);
  const [first, second] = named(got, 'send emails').map(({ spanId }) => spanId);
  expect(linksOf(got, 'process emails')).toEqual([[first, first, second]]);
  expect(named(got, 'process emails')[0]?.attributes['messaging.batch.message_count']).toBe(3);
});

test("the app's own headers win, a handler may come from a getter, and wrong arguments fail as they did", async () => {
  const body = `
    await span('request', () => send({ value: 'a', headers: { TraceParent: '${PARENT}' } }));
    const behindGetter = (options) => new (class { #options = options; get eachMessage() { return this.#options.eachMessage; } })();
    await consume('eachMessage', ({ message }) => show(Object.keys(message.headers)), 1, behindGetter);
    for (const wrong of [undefined, { topic: 'emails' }, { topic: 'emails', messages: [{ key: 'CANARY' }] }, { topic: 'emails', messages: [null] }])
      await producer.send(wrong).catch((error) => show(error.name, error.message));
    await new Promise((resolve) => {
      process.once('unhandledRejection', (error) => resolve(show('unhandled', error.message)));
      kafka.producer().send({ topic: 'other', messages: [{ value: 'a' }] });
    });`;
  const got = await runUnchanged(cwd, program(body), withKafka());
  expect(named(got, 'process emails')).toMatchObject([{ parentSpanId: PARENT.split('-')[2] }]);
  expect(named(got, 'send other')).toMatchObject([{ status: { code: 2 } }]);
  expectNoCanary(got);
});

test('a send that our headers would make too large goes without them, and a notice says so once', async () => {
  const body = `
    await createTopic('small', [{ name: 'max.message.bytes', value: '1000' }]);
    await span('request', async () => {
      show((await send(...Array(20000).fill({ value: 'x' })))[0].errorCode);
      const small = (size) => producer.send({ topic: 'small', messages: [{ value: 'x'.repeat(size) }] });
      for (const size of [900, 900, 2000]) await small(size).then(() => show('sent'), (error) => show(error.type));
      show((await send(Object.create({ value: 'x' })))[0].errorCode);
    });
    const [{ high, low }] = await admin.fetchTopicOffsets('small');
    show(high - low);`;
  const got = await runProgram(cwd, program(body), withKafka());
  expect(printed(got)).toEqual(['[0]', '["sent"]', '["sent"]', '["MESSAGE_TOO_LARGE"]', '[0]', '[2]']);
  expect(got.stderr.trim().split('\n')).toEqual([
    expect.stringContaining(unsent('kafkajs', 'the send might be too large for the broker with them')),
    expect.stringContaining(unsent('kafkajs', 'it has inherited properties, which a copy would lose')),
  ]);
  expect(traceWith(got, 'request').map(({ status }) => status.code ?? 0)).toContain(2);
});

test('a batch that a small topic refuses is named in a notice, and goes without headers when it is sent again', async () => {
  const body = `
    await createTopic('tight', [{ name: 'max.message.bytes', value: '1000' }]);
    const messages = Array(2).fill({ value: 'x'.repeat(440), partition: 0 });
    for (const _ of [1, 2])
      await span('request', () => producer.send({ topic: 'tight', messages })).then(() => show('sent'), (error) => show(error.type));`;
  const got = await runProgram(cwd, program(body), withKafka());
  expect(printed(got)).toEqual(['["MESSAGE_TOO_LARGE"]', '["sent"]']);
  expect(got.stderr).toContain('Kafka has refused a send as too large, and trace headers were a part of its size');
});

/** Nothing is frozen, since the official instrumentation writes into it. */
const FAILING = `
  await producer.send({ topic: 'emails', messages: [{ value: 'good' }] });
  await span('request', () => producer.send({ topic: 'emails', messages: [{ value: 'bad' }] }));
  await consume('eachMessage', ({ message, pause }) => {
    console.log('traceparent' in message.headers);
    if (String(message.value) === 'good') return;
    // kafkajs would deliver it again.
    pause();
    ${FAIL};
  }, 2, Object);
  await sleep(300);`;

testFeatures({
  name: 'kafkajs',
  cwd: () => cwd,
  official: [OFFICIAL, 'KafkaJsInstrumentation'],
  run: (options) => runProgram(cwd, program(FAILING), withKafka(options)),
});
