import { beforeAll, describe, expect, test } from 'vitest';
import { install, pack } from '../../support/installed.ts';
import { metricTotal, outline } from '../../support/otlp.ts';
import { startRedis } from '../../support/servers.ts';
import {
  expectNoCanary,
  FORMS,
  named,
  outcomesOf,
  printed,
  type RunOptions,
  runProgram,
  runUnchanged,
  traceWith,
} from './harness.ts';

let cwd: string;

beforeAll(async () => {
  const libraries = ['bullmq@6.9.0', 'bullmq-5@npm:bullmq@5.34.0', 'ioredis@6.2.0', 'bullmq-otel@2.0.1'];
  cwd = await install([await pack(), ...libraries]);
});

/** `work` makes a worker as an app's set-up does, inside an observed call that is still running. */
function program(body: string, library = 'bullmq') {
  return {
    imports: { [library]: '{ Queue, Worker, FlowProducer, QueueEvents, DelayedError }' },
    body: `
      const connection = { host: '127.0.0.1', port: Number(process.env.PORT) };
      const open = [];
      const make = (Type, ...args) => open[open.push(new Type(...args)) - 1];
      const queue = make(Queue, 'emails', { connection });
      await queue.obliterate({ force: true });
      const work = (processor, count, options) => new Promise((resolve) => {
        const worker = make(Worker, 'emails', processor, { connection, ...options });
        for (const event of ['completed', 'failed']) worker.on(event, () => --count || resolve(worker));
      });
      const span = (name, fn) => observe(fn, { name })();
      ${body}
      for (const one of open.reverse()) await one.close();`,
  };
}

async function withRedis(options: RunOptions = {}): Promise<RunOptions> {
  return { ...options, env: { PORT: String((await startRedis()).port), ...options.env } };
}

const ONE_JOB = `
  const options = Object.freeze({ attempts: 1 });
  const added = await span('request', () => queue.add('welcome', Object.freeze({ to: 'CANARY' }), options));
  await span('bootstrap', () => work((job) => span('deliver', () => {
    const { telemetry, ...rest } = job.opts;
    console.log(job.name, job.data, Object.entries(rest).sort(), Reflect.ownKeys(job).length, added.id);
    return 'CANARY';
  }), 1));
  console.log((await queue.getJob(added.id)).returnvalue, Queue.prototype.add.length, Queue.prototype.add.name);`;

describe.each(['bullmq', 'bullmq-5'])('%s', (library) => {
  test.each(FORMS)('a job continues the trace of its sender, in %s', async (_, form) => {
    const got = await runUnchanged(cwd, program(ONE_JOB, library), await withRedis({ form }));
    expect(outline(traceWith(got, 'request'))).toEqual([
      'request',
      '  send emails',
      '    process emails',
      '      deliver',
    ]);
    expect(named(got, 'process emails')).toMatchObject([
      {
        kind: 5,
        attributes: {
          'messaging.system': 'bullmq',
          'messaging.destination.name': 'emails',
          'messaging.message.id': '1',
          'messaging.bullmq.job.name': 'welcome',
          'messaging.bullmq.job.attempt': 1,
        },
      },
    ]);
    expect(named(got, 'send emails')).toMatchObject([{ kind: 4, attributes: { 'server.address': '127.0.0.1' } }]);
    expectNoCanary(got);
  });

  test('an idle worker makes no spans, and adds none to the call that has made it', async () => {
    const got = await runProgram(
      cwd,
      program(
        `await span('bootstrap', async () => {
          const worker = make(Worker, 'emails', async () => {}, { connection, drainDelay: 0.05, stalledInterval: 50 });
          const events = make(QueueEvents, 'emails', { connection, blockingTimeout: 50 });
          await Promise.all([worker.waitUntilReady(), events.waitUntilReady(), sleep(300)]);
          await span('idle', () => sleep(700));
        });`,
        library,
      ),
      await withRedis(),
    );
    const [idle] = named(got, 'idle');
    expect(got.spans.filter(({ start }) => start > idle!.start && start < idle!.end)).toEqual([]);
    expect(got.spans.filter(({ name }) => /eval|bzpop|xread/i.test(name))).toEqual([]);
  });

  test('bulk and flows give one span, under which every job runs', async () => {
    const body = `
      await span('bulk', () => queue.addBulk([{ name: 'a', data: 1 }, Object.freeze({ name: 'b', data: 2, opts: {} })]));
      const flows = make(FlowProducer, { connection });
      await span('flow', () => flows.add({ name: 'top', queueName: 'emails', children: [{ name: 'leaf', queueName: 'emails' }] }));
      await work(async (job) => console.log(job.name, job.data), 4);
      for (const wrong of [undefined, [null]]) await queue.addBulk(wrong).catch((error) => console.log(error.message));`;
    const got = await runUnchanged(cwd, program(body, library), await withRedis());
    for (const name of ['bulk', 'flow'])
      expect(outline(traceWith(got, name))).toEqual([
        name,
        '  send emails',
        '    process emails',
        '    process emails',
      ]);
    expect(named(got, 'send emails')[0]?.attributes['messaging.batch.message_count']).toBe(2);
  });
});

const FAILING = `
  await span('good', () => queue.add('good', {}));
  await span('request', () => queue.add('bad', {}, { attempts: 2 }));
  const done = work(async (job) => { if (job.name === 'bad') throw new RangeError('no password=CANARY'); }, 3);
  open.at(-1).on('failed', () => span('alert', () => {}));
  await done;
  await sleep(300);`;

test('at a ratio of 0, each attempt of a failed job is rescued, logged and counted', async () => {
  const got = await runProgram(cwd, program(FAILING), await withRedis({ env: { CALLSIGHT_SAMPLING: '0' } }));
  expect(got.spans.map(({ name }) => name).sort()).toEqual(['alert', 'alert', 'process emails', 'process emails']);
  expect(named(got, 'process emails')).toMatchObject(
    [1, 2].map((attempt) => ({
      status: { code: 2 },
      events: [{ name: 'exception' }],
      attributes: { 'error.type': 'RangeError', 'messaging.bullmq.job.attempt': attempt },
    })),
  );
  expect(got.logs.map(({ body, traceId }) => [body, traceId])).toEqual(
    Array(2).fill(['process emails failed', got.spans[0]?.traceId]),
  );
  expect(metricTotal(got, 'messaging.process.duration', { 'messaging.destination.name': 'emails' })).toBe(3);
  expect(metricTotal(got, 'messaging.process.duration', { 'error.type': 'RangeError' })).toBe(2);
  expectNoCanary(got);
});

test('with share, the request of a failed job is exported too, also under errors: unhandled', async () => {
  const options = await withRedis({ config: 'errors: unhandled' });
  const env = { ...options.env, CALLSIGHT_SAMPLING: '0', CALLSIGHT_SHARE: `redis://127.0.0.1:${options.env?.PORT}` };
  const got = await runProgram(cwd, program(FAILING), { ...options, env });
  const attempt = ['    process emails', '      alert'];
  expect(outline(got.spans)).toEqual(['request', '  send emails', ...attempt, ...attempt]);
});

test('rules select a job by the name of its span and by its attributes', async () => {
  const config = `sampling:
    default: { ratio: 0 }
    rules: [{ match: process emails, when: { messaging.bullmq.job.name: b }, ratio: 1 }]`;
  const body = "await queue.add('a', {}); await queue.add('b', {}); await work(async () => {}, 2);";
  const got = await runProgram(cwd, program(body), await withRedis({ config }));
  expect(got.spans.map(({ attributes }) => attributes['messaging.bullmq.job.name'])).toEqual(['b']);
});

test('a job that is put back, or fails as expected, is no failure', async () => {
  const body = `await queue.add('a', {});
    let runs = 0;
    await work(async (job, token) => {
      if (runs++ > 0) throw new RangeError('gone');
      await job.moveToDelayed(Date.now(), token);
      throw new DelayedError();
    }, 1);`;
  const got = await runProgram(cwd, program(body), await withRedis({ config: 'expectedErrors: [RangeError]' }));
  expect(outcomesOf(got, 'process emails')).toEqual([
    [0, undefined],
    [0, 'RangeError'],
  ]);
});

test('a scheduled job, one with omitContext and one with broken headers each begin a trace', async () => {
  const body = `await span('request', async () => {
      await queue.upsertJobScheduler('tick', { every: 50, limit: 2 });
      await queue.add('alone', {}, { telemetry: { omitContext: true } });
      await queue.add('broken', {}, { telemetry: { metadata: '{"traceparent' } });
    });
    await work(async () => {}, 4);`;
  const got = await runProgram(cwd, program(body), await withRedis());
  expect([named(got, 'process emails').map(({ parentSpanId }) => parentSpanId), got.stderr]).toEqual([
    Array(4).fill(undefined),
    '',
  ]);
});

test.each([
  ['[127.0.0.1]', 'true'],
  ['[other.internal]', 'false'],
])('with propagateTo: %s, that a job has headers is %s', async (hosts, expected) => {
  const body = "console.log((await span('request', () => queue.add('a', {}))).opts.telemetry !== undefined);";
  const got = await runProgram(cwd, program(body), await withRedis({ config: `propagateTo: ${hosts}` }));
  expect([printed(got), got.stderr]).toEqual([[expected], '']);
});

test("a queue with the app's own telemetry is left to that, and its jobs are still followed", async () => {
  const { imports, body } = program(`
    const own = make(Queue, 'emails', { connection, telemetry: new BullMQOtel({ tracerName: 'app' }) });
    await span('request', () => own.add('a', {}));
    await work(async () => {}, 1);`);
  const got = await runProgram(
    cwd,
    { imports: { ...imports, 'bullmq-otel': '{ BullMQOtel }' }, body },
    await withRedis(),
  );
  const messaging = traceWith(got, 'request').filter(({ kind }) => kind > 3);
  expect(outline(messaging)).toEqual(['add emails.a', '  process emails']);
});

test('an app that carries the headers itself keeps its parents, and a failure is logged once', async () => {
  const { imports, body } = program(`
    await span('request', () => queue.add('a', { headers: traceHeaders() }));
    const options = { name: 'handle', spanKind: 'consumer', parent: (job) => job.data.headers };
    await work(observe(async () => { throw new Error('bounced'); }, options), 1);`);
  const own = { imports: { ...imports, callsight: '{ observe, traceHeaders }' }, body };
  const got = await runProgram(cwd, own, await withRedis());
  expect(outline(traceWith(got, 'request'))).toEqual(['request', '  send emails', '    process emails', '  handle']);
  expect(got.logs.map(({ body }) => body)).toEqual(['handle failed']);
});

test('it can be turned off', async () => {
  const got = await runUnchanged(
    cwd,
    program(ONE_JOB),
    await withRedis({ config: 'disabledInstrumentations: [bullmq]' }),
  );
  expect(got.spans.filter(({ kind }) => kind > 3)).toEqual([]);
});
