import { beforeAll, describe, expect, test } from 'vitest';
import { startRabbitmq } from '../../support/brokers.ts';
import { metricTotal, outline } from '../../support/otlp.ts';
import { expectNoCanary, FORMS, named, printed, type RunOptions, runProgram, runUnchanged } from './harness.ts';
import { FAIL, HELPERS, installBeside, PARENT, testFeatures, unsent } from './queue-checks.ts';

const OFFICIAL = '@opentelemetry/instrumentation-amqplib';
let cwd: string;
let port: number;

beforeAll(async () => {
  const libraries = ['amqplib@2.4.4', 'amqplib-0.10@npm:amqplib@0.10.0'];
  [cwd, port] = await Promise.all([installBeside(`${OFFICIAL}@0.71.0`, libraries), startRabbitmq()]);
});

/** It connects as an app's set-up does, inside an observed call. `consume` waits for `count` calls of its handler. */
function program(body: string, library = 'amqplib') {
  const callbacks = library === 'amqplib' ? 'amqplib/callback_api' : `${library}/callback_api.js`;
  return {
    imports: { [library]: 'amqp', [callbacks]: 'callbacks' },
    body: `${HELPERS}
      const url = 'amqp://guest:CANARY@127.0.0.1:' + process.env.PORT + '?frameMax=8192';
      const connection = await span('connect', () => amqp.connect(url));
      const [channel, confirming] = [await connection.createChannel(), await connection.createConfirmChannel()];
      await channel.deleteQueue('emails');
      await channel.assertQueue('emails');
      const content = Buffer.from('CANARY');
      const consume = (queue, handler, count) => new Promise((resolve) => channel.consume(queue, function (message) {
        if (--count === 0) setImmediate(resolve);
        return handler.call(this, message);
      }, { noAck: true }));
      const seen = (message) => {
        const { properties: { headers: { traceparent, tracestate, ...headers }, ...properties }, fields: { consumerTag, ...fields } } = message;
        show(Reflect.ownKeys(message).map(String), fields, properties, headers, String(message.content));
      };
      ${body}
      await connection.close();`,
  };
}

function withBroker(options: RunOptions = {}): RunOptions {
  return { ...options, env: { PORT: String(port), ...options.env } };
}

const BOTH_APIS = `
  const options = frozen({ persistent: true, messageId: 'm1', correlationId: 'CANARY', headers: { note: 'CANARY', deep: { n: [1] } } });
  show(span('request', () => channel.sendToQueue('emails', content, options)));
  await span('bootstrap', () => consume('emails', function (message) { span('deliver', () => seen(message, show(typeof this))); }, 1));
  shape(channel.publish, channel.consume, channel.get, channel.assertQueue, confirming.publish);

  const call = (fn) => new Promise((resolve, reject) => fn((error, value) => (error ? reject(error) : resolve(value))));
  const other = await span('connect', () => call((done) => callbacks.connect(url, done)));
  const old = await call((done) => other.createConfirmChannel(done));
  await call((done) => old.assertQueue('letters', { autoDelete: true }, done));
  await span('by callback', () => call((done) => old.sendToQueue('letters', content, options, (...answer) => span('confirmed', () => done(show(answer))))));
  await call((done) => show(old === old.consume('letters', (message) => {
    seen(message);
    old.checkQueue('letters', () => span('checked', done));
  }, { noAck: true })));
  await call((done) => other.close(done));`;

describe.each(['amqplib', 'amqplib-0.10'])('%s', (library) => {
  test.each(FORMS)('a message continues the trace of its sender by either API, in %s', async (_, form) => {
    const got = await runUnchanged(cwd, program(BOTH_APIS, library), withBroker({ form }));
    expect(outline(got.spans)).toEqual([
      ...['connect', 'request', '  send emails', '    process emails', '      deliver', 'bootstrap', 'connect'],
      ...['by callback', '  send letters', '    process letters', '      checked', '  confirmed'],
    ]);
    const attributes = {
      'messaging.system': 'rabbitmq',
      'messaging.destination.name': 'emails',
      'messaging.rabbitmq.destination.routing_key': 'emails',
      'messaging.message.id': 'm1',
      'server.address': '127.0.0.1',
      'server.port': port,
    };
    expect([...named(got, 'send emails'), ...named(got, 'process emails')]).toMatchObject([
      { kind: 4, attributes },
      { kind: 5, attributes },
    ]);
    expectNoCanary(got);
  });

  test('get continues the trace of a message, and gives no span without one', async () => {
    const body = `
      const other = await new Promise((resolve) => callbacks.connect(url, (_, value) => resolve(value)));
      const old = await new Promise((resolve) => other.createChannel((_, value) => resolve(value)));
      const byCallback = (queue) => new Promise((resolve) => old.get(queue, { noAck: true }, (_, message) => resolve(message)));
      for (const get of [(queue) => channel.get(queue, { noAck: true }), byCallback]) {
        show(await span('idle', () => get('emails')));
        span('request', () => confirming.sendToQueue('emails', content));
        await confirming.waitForConfirms();
        seen(await get('emails'));
      }
      channel.on('error', () => {});
      await span('wrong', () => channel.get('missing').catch((error) => show(error.message)));
      await new Promise((resolve) => other.close(resolve));`;
    const got = await runUnchanged(cwd, program(body, library), withBroker());
    const round = ['idle', 'request', '  send emails', '    receive emails'];
    expect(outline(got.spans)).toEqual(['connect', ...round, ...round, 'wrong', '  receive missing']);
    expect(named(got, 'receive missing')).toMatchObject([{ status: { code: 2 } }]);
  });

  test('refusals, errors, unhandled rejections, cancellation and back-pressure are as they were', async () => {
    const body = `
      await channel.assertQueue('full', { autoDelete: true, arguments: { 'x-max-length': 0, 'x-overflow': 'reject-publish' } });
      await new Promise((resolve) => confirming.sendToQueue('full', content, {}, (error) => resolve(show(error?.message))));
      for (const one of [channel, await connection.createConfirmChannel()])
        try { one.publish('wrong', '', 'no buffer', {}, () => {}); } catch (error) { show(error.message); }
      await new Promise((resolve) => {
        process.once('unhandledRejection', (error) => resolve(show('unhandled', error.message)));
        channel.consume('emails', async (message) => { if (message) throw new RangeError('no'); span('cancelled', () => show(message)); }, { noAck: true });
        channel.sendToQueue('emails', content);
      });
      await Promise.all([new Promise((resolve) => channel.once('cancel', resolve)), channel.deleteQueue('emails')]);
      const narrow = await connection.createChannel();
      let count = 0;
      while (narrow.publish('amq.direct', 'nowhere', content)) count++;
      await new Promise((resolve) => narrow.once('drain', () => span('drained', resolve)));
      show(count);`;
    const config = 'sampling: { rules: [{ match: send amq.direct, ratio: 0 }] }';
    const got = await runUnchanged(cwd, program(body, library), withBroker({ config }));
    expect(
      got.spans
        .filter(({ status }) => status.code === 2)
        .map(({ name }) => name)
        .sort(),
    ).toEqual(['process emails', 'send full', 'send wrong', 'send wrong']);
    for (const name of ['cancelled', 'drained']) expect(named(got, name)).toMatchObject([{ parentSpanId: undefined }]);
    expect(got.logs.map(({ traceId }) => traceId)).not.toContain(named(got, 'connect')[0]?.traceId);
  });

  test('headers near the size of a frame, and inherited options, go without ours, and a notice says so once', async () => {
    const body = `
      for (let size = 7900; size <= 8150; size += 10) confirming.sendToQueue('emails', content, { headers: { a: 'x'.repeat(size) } });
      confirming.sendToQueue('emails', content, Object.create({ type: 'inherited' }));
      await confirming.waitForConfirms();
      const all = [];
      await consume('emails', ({ properties }) => all.push(properties), 27);
      show(all.map(({ headers }) => 'traceparent' in headers).filter((has, at) => at === 0 || at > 24), all.at(-1).type);`;
    const got = await runProgram(cwd, program(body, library), withBroker());
    expect(printed(got)).toEqual(['[[true,false,false],"inherited"]']);
    expect(got.stderr.trim().split('\n')).toEqual([
      expect.stringContaining(unsent('amqplib', 'its own headers nearly fill a frame')),
      expect.stringContaining(unsent('amqplib', 'it has inherited properties, which a copy would lose')),
    ]);
  });
});

test("an exchange routes by headers as it did, and the app's own trace headers win", async () => {
  const body = `
    const queues = [];
    for (const match of ['all', 'any']) {
      const { queue } = await channel.assertQueue('', { exclusive: true });
      await channel.bindQueue(queues[queues.push(queue) - 1], 'amq.headers', '', { 'x-match': match, a: 1, b: 2 });
    }
    for (const headers of [undefined, { a: 1 }, Object.create({ a: 1, b: 2 })]) confirming.publish('amq.headers', '', content, { headers });
    span('request', () => confirming.sendToQueue('emails', content, { headers: { traceparent: '${PARENT}' } }));
    await confirming.waitForConfirms();
    for (const queue of queues) show((await channel.checkQueue(queue)).messageCount);
    await consume('emails', ({ properties }) => show(properties.headers), 1);`;
  const got = await runUnchanged(cwd, program(body), withBroker());
  expect(printed(got).slice(0, 2)).toEqual(['[1]', '[2]']);
  expect(named(got, 'process emails')).toMatchObject([{ parentSpanId: PARENT.split('-')[2] }]);
});

test('temporary queues, and names and routing keys made of ids, add no series', async () => {
  const body = `for (let round = 0; round < 3; round++) {
      for (const [name, options] of [['', { exclusive: true }], ['reply.' + 'abc'[round], { exclusive: true }], ['user.' + crypto.randomUUID(), { autoDelete: true }]]) {
        const { queue } = await channel.assertQueue(name, options);
        await channel.bindQueue(queue, 'amq.topic', 'order.' + queue.length + round);
        channel.publish('amq.topic', 'order.' + queue.length + round, content);
        channel.sendToQueue(queue, content);
        await consume(queue, () => {}, 2);
      }
    }`;
  const got = await runProgram(cwd, program(body), withBroker());
  expect([...new Set(got.spans.map(({ name }) => name))].sort()).toEqual([
    'connect',
    'process (temporary)',
    'process user.{id}',
    'send (temporary)',
    'send amq.topic',
    'send user.{id}',
  ]);
  const points = got.points.filter(({ name }) => name === 'messaging.process.duration');
  expect(new Set(points.map(({ attributes }) => JSON.stringify(attributes))).size).toBe(2);
  expect(metricTotal(got, 'messaging.process.duration', { 'messaging.destination.template': 'user.{id}' })).toBe(6);
});

test('propagateTo knows a broker by its name, also on a connection that recovers', async () => {
  const body = `
    const byName = await amqp.connect(url.replace('127.0.0.1', 'localhost'), { recovery: true, family: 4 });
    (await byName.createChannel()).sendToQueue('emails', content);
    await consume('emails', ({ properties }) => show('traceparent' in properties.headers), 1);
    await byName.close();`;
  const got = await runProgram(cwd, program(body), withBroker({ config: 'propagateTo: [localhost]' }));
  expect([printed(got), got.stderr]).toEqual([['[true]'], '']);
});

const FAILING = `
  channel.on('handler-error', () => {});
  channel.sendToQueue('emails', Buffer.from('good'));
  span('request', () => channel.sendToQueue('emails', Buffer.from('bad')));
  await consume('emails', ({ content, properties }) => {
    console.log('traceparent' in properties.headers);
    if (String(content) === 'bad') ${FAIL};
  }, 2);
  await sleep(300);`;

testFeatures({
  name: 'amqplib',
  cwd: () => cwd,
  official: [OFFICIAL, 'AmqplibInstrumentation'],
  run: (options) => runProgram(cwd, program(FAILING), withBroker(options)),
});
