import { beforeAll, describe, expect, test } from 'vitest';
import { install, pack } from '../../support/installed.ts';
import { metricTotal, outline } from '../../support/otlp.ts';
import { expectNoCanary, FORMS, named, printed, runProgram, runUnchanged, traceWith } from './harness.ts';

let cwd: string;

beforeAll(async () => {
  cwd = await install([await pack(), '@grpc/grpc-js@1.14.7', 'grpc-1.10@npm:@grpc/grpc-js@1.10.0']);
});

/** `serve(handlers)` gives a client of `shop.Stock`, whose messages are JSON. `call` makes a unary call. */
function program(body: string, library = '@grpc/grpc-js') {
  return {
    imports: { [library]: 'grpc' },
    body: `
      const write = (value) => Buffer.from(JSON.stringify(value));
      const method = (name, requestStream, responseStream) => [name, {
        path: '/shop.Stock/' + name, requestStream, responseStream,
        requestSerialize: write, responseSerialize: write, requestDeserialize: JSON.parse, responseDeserialize: JSON.parse,
      }];
      const service = Object.fromEntries(
        [method('Get', false, false), method('Sum', true, false), method('List', false, true), method('Chat', true, true)],
      );
      const closers = [];
      async function serve(handlers, serverOptions, clientOptions) {
        const server = new grpc.Server(serverOptions);
        server.addService(service, handlers);
        const port = await new Promise((resolve) =>
          server.bindAsync('127.0.0.1:0', grpc.ServerCredentials.createInsecure(), (_, port) => resolve(port)));
        const Client = grpc.makeGenericClientConstructor(service, 'Stock');
        const client = new Client('127.0.0.1:' + port, grpc.credentials.createInsecure(), clientOptions);
        closers.push(() => client.close(), () => new Promise((resolve) => server.tryShutdown(resolve)));
        return client;
      }
      const call = (client, ...args) => new Promise((resolve) =>
        client.Get(...args, (error, answer) => resolve(error ? [error.code, error.details.split(' after')[0]] : answer)));
      const span = (name, fn = () => {}) => observe(fn, { name })();
      ${body}
      for (const close of closers) await close();`,
  };
}

const UNARY = `
  const handlers = {
    Get(request, answer) {
      console.log(this === handlers, arguments.length, answer.length, request.request, request.metadata.get('token'));
      const trailer = new grpc.Metadata();
      trailer.set('left', 'CANARY');
      span('count', () => answer(null, { left: 'CANARY' }, trailer));
    },
  };
  const client = await serve(handlers);
  const metadata = new grpc.Metadata();
  metadata.set('token', 'CANARY');
  for (const name of ['first', 'second'])
    await span(name, () => new Promise((resolve) => {
      client.Get({ item: 'CANARY' }, metadata, (error, answer) => span('show', () => console.log(error, answer)))
        .on('status', (status) => resolve(console.log(status.code, status.metadata.get('left'), metadata.getMap())));
    }));`;

describe.each(['@grpc/grpc-js', 'grpc-1.10'])('%s', (library) => {
  test.each(FORMS)('a call is one trace across client and server, in %s', async (_, form) => {
    const got = await runUnchanged(cwd, program(UNARY, library), { form });
    for (const name of ['first', 'second'])
      expect(outline(traceWith(got, name))).toEqual([
        name,
        '  shop.Stock/Get',
        '    shop.Stock/Get',
        '      count',
        '  show',
      ]);
    const common = { 'rpc.system.name': 'grpc', 'rpc.method': 'shop.Stock/Get', 'rpc.status_code': 'OK' };
    expect(named(got, 'shop.Stock/Get').slice(0, 2)).toMatchObject([
      { kind: 3, attributes: { ...common, 'server.address': '127.0.0.1', 'server.port': expect.any(Number) } },
      { kind: 2, attributes: { ...common, 'network.peer.address': '127.0.0.1' } },
    ]);
    for (const side of ['client', 'server']) expect(metricTotal(got, `rpc.${side}.call.duration`, common)).toBe(2);
    expectNoCanary(got);
  });

  test('streams that run at once each keep their own trace, on both sides', async () => {
    const body = `
      const client = await serve({
        Sum(stream, answer) {
          let sum = 0;
          stream.on('data', (n) => span('add', () => (sum += n))).on('end', () => answer(null, sum));
        },
        async List(stream) {
          for (const n of [1, 2]) await span('find', () => sleep(20).then(() => stream.write(n)));
          stream.end();
        },
        async Chat(stream) {
          stream.on('data', (n) => span('echo', () => stream.write(n))).on('end', () => stream.end());
        },
      });
      const send = async (stream) => { for (const n of [1, 2]) { stream.write(n); await sleep(20); } stream.end(); };
      const read = (stream) => new Promise((resolve) => {
        const all = [];
        stream.on('data', (n) => span('got', () => all.push(n))).on('end', () => resolve(all));
      });
      console.log(await Promise.all([
        span('sum', () => new Promise((resolve) => send(client.Sum((_, sum) => resolve(sum))))),
        span('list', () => read(client.List({}))),
        span('chat', () => { const stream = client.Chat(); send(stream); return read(stream); }),
      ]));`;
    const got = await runUnchanged(cwd, program(body, library));
    const expected = (top: string, method: string, step: string) => [
      top,
      `  shop.Stock/${method}`,
      `    shop.Stock/${method}`,
      ...Array(2).fill(`      ${step}`),
    ];
    expect(['sum', 'list', 'chat'].map((name) => outline(traceWith(got, name)))).toEqual([
      expected('sum', 'Sum', 'add'),
      [...expected('list', 'List', 'find'), '  got', '  got'],
      [...expected('chat', 'Chat', 'echo'), '  got', '  got'],
    ]);
  });

  test('at a ratio of 0, an error that is thrown, answered or emitted is rescued with its stack, and logged', async () => {
    const body = `
      const client = await serve({
        Get({ request }, answer) {
          if (request === 'throw') throw new RangeError('thrown');
          answer(request === 'answer' ? new TypeError('answered') : null, 1);
        },
        List: (stream) => stream.emit('error', Object.assign(new SyntaxError('emitted'), { code: 14 })),
      });
      for (const request of ['good', 'throw', 'answer']) console.log(await call(client, request));
      console.log(await new Promise((resolve) => client.List({}).on('error', ({ message }) => resolve(message)).resume()));`;
    const got = await runUnchanged(cwd, program(body, library), { env: { CALLSIGHT_SAMPLING: '0' } });
    const servers = got.spans.filter(({ kind }) => kind === 2).sort((a, b) => Number(a.start - b.start));
    expect(servers.map(({ attributes, events }) => [attributes['error.type'], events[0]?.attributes])).toMatchObject(
      [
        ['UNKNOWN', 'RangeError'],
        ['UNKNOWN', 'TypeError'],
        ['UNAVAILABLE', 'SyntaxError'],
      ].map(([code, type]) => [
        code,
        { 'exception.type': type, 'exception.stacktrace': expect.stringContaining('main.mjs') },
      ]),
    );
    expect(servers.map(({ traceId }) => got.spans.filter((span) => span.traceId === traceId).length)).toEqual([
      2, 2, 2,
    ]);
    expect(got.logs.map(({ body }) => body)).toEqual(['Get', 'Get', 'List'].map((name) => `shop.Stock/${name} failed`));
  });
});

const statuses = (got: Parameters<typeof named>[0], kind: number) =>
  got.spans
    .filter((span) => span.kind === kind)
    .sort((a, b) => Number(a.start - b.start))
    .map(({ attributes, status }) => [attributes['rpc.status_code'], status.code === 2]);

const NOT_FOUND = `
  const client = await serve({ Get: (_, answer) => answer({ code: 5, details: 'no such item' }) });
  console.log(await call(client, {}));`;

test("a client's fault fails only the client, and expectedErrors takes its name", async () => {
  const got = await runUnchanged(cwd, program(NOT_FOUND));
  expect([statuses(got, 3), statuses(got, 2)]).toEqual([[['NOT_FOUND', true]], [['NOT_FOUND', false]]]);
  expect(got.spans.find(({ kind }) => kind === 3)?.status.message).toContain('no such item');
  const expected = await runProgram(cwd, program(NOT_FOUND), { config: 'expectedErrors: [NOT_FOUND]' });
  expect(statuses(expected, 3)).toEqual([['NOT_FOUND', false]]);
});

test("expectedErrors takes a status's number for the client's span and for the error that the app gets", async () => {
  const body = `
    const client = await serve({ Get: (_, answer) => answer({ code: 5, details: 'no such item' }) });
    await observe(() => new Promise((_, reject) => client.Get({}, reject)), { name: 'find' })().catch(() => {});`;
  const failed = async (config: string) =>
    (await runProgram(cwd, program(body), { config })).spans.filter(({ status }) => status.code === 2).length;
  expect([await failed(''), await failed('expectedErrors: ["5"]')]).toEqual([2, 0]);
});

test('a cancelled call, a missed deadline and a server that is down each end their spans', async () => {
  const body = `
    const client = await serve({ Get() {}, List: (stream) => stream.write(1) });
    const stream = client.List({}).on('data', () => stream.cancel());
    console.log(await new Promise((resolve) => stream.on('error', ({ code }) => resolve(code))));
    console.log(await call(client, {}, { deadline: Date.now() + 500 }));
    await closers.pop()();
    console.log((await call(client, {}))[0]);`;
  const got = await runUnchanged(cwd, program(body));
  expect(statuses(got, 3)).toEqual([
    ['CANCELLED', false],
    ['DEADLINE_EXCEEDED', true],
    ['UNAVAILABLE', true],
  ]);
  expect(statuses(got, 2)).toHaveLength(2);
  expect(named(got, 'shop.Stock/List')[1]).toMatchObject({
    attributes: { 'rpc.status_code': 'CANCELLED', 'callsight.disconnected': true },
  });
});

test("the app's interceptors run inside the spans, and the server's span has the status that they send", async () => {
  const body = `
    const guard = (_, next) => new grpc.ServerInterceptingCall(next, {
      start: (go) => go({ onReceiveMetadata: () => span('guard', () => next.sendStatus({ code: 16, details: 'who?' })) }),
    });
    const late = (options, next) => new grpc.InterceptingCall(next(options), {
      start: (metadata, listener, go) => span('sign', () => go(metadata, listener)),
    });
    const client = await serve({ Get() {} }, { interceptors: [guard], 'grpc.enable_channelz': 0 }, { interceptors: [late] });
    console.log(await span('request', () => call(client, {})));`;
  const got = await runUnchanged(cwd, program(body));
  expect(outline(got.spans)).toEqual(['request', '  sign', '  shop.Stock/Get', '    shop.Stock/Get', '      guard']);
  expect(statuses(got, 2)).toEqual([['UNAUTHENTICATED', false]]);
});

test("headers that a proxy passes on are replaced, and another trace's are left", async () => {
  const other = `00-${'a'.repeat(32)}-${'b'.repeat(16)}-01`;
  const body = `
    const back = await serve({ Get: ({ metadata }, answer) => answer(null, [metadata.get('traceparent').length, metadata.get('baggage')]) });
    const front = await serve({ Get: ({ metadata }, answer) => back.Get({}, metadata, answer) });
    const metadata = new grpc.Metadata();
    metadata.set('baggage', 'tier=gold');
    console.log(JSON.stringify(await span('request', () => call(front, {}, metadata))));
    metadata.set('traceparent', '${other}');
    await call(back, {}, metadata);`;
  const got = await runProgram(cwd, program(body));
  expect(printed(got)).toEqual(['[1,["tier=gold"]]']);
  expect(outline(traceWith(got, 'request')).map((line) => line.search(/\S/))).toEqual([0, 2, 4, 6, 8]);
  expect(got.spans.filter(({ traceId }) => traceId === 'a'.repeat(32))).toMatchObject([{ kind: 2 }]);
});

test.each([
  ['[127.0.0.1]', '1'],
  ['[other.internal]', '0'],
])('with propagateTo: %s, a call has %s trace header', async (hosts, expected) => {
  const body = `console.log(await call(await serve({ Get: (call, answer) => answer(null, call.metadata.get('traceparent').length) }), {}));`;
  const got = await runProgram(cwd, program(body), { config: `propagateTo: ${hosts}` });
  expect([printed(got), got.stderr]).toEqual([[expected], '']);
});

test('a rule selects a method by its name', async () => {
  const config = 'sampling: { default: { ratio: 0 }, rules: [{ match: shop.Stock/List, ratio: 1 }] }';
  const body = `const client = await serve({ Get: (_, answer) => answer(null, 1), List: (stream) => stream.end() });
    await call(client, {});
    await client.List({}).toArray();`;
  expect(outline((await runProgram(cwd, program(body), { config })).spans)).toEqual([
    'shop.Stock/List',
    '  shop.Stock/List',
  ]);
});

test('it can be turned off', async () => {
  const got = await runUnchanged(cwd, program(NOT_FOUND), { config: 'disabledInstrumentations: [grpc]' });
  expect(got.spans).toEqual([]);
});

test('the official instrumentation takes its place if the app lists it', async () => {
  const app = await install([await pack(), '@grpc/grpc-js@1.14.7', '@opentelemetry/instrumentation-grpc@0.300.0']);
  const got = await runProgram(app, program(NOT_FOUND), { form: FORMS[1]![1] });
  expect(got.spans.map(({ scope }) => scope)).toEqual(Array(2).fill('@opentelemetry/instrumentation-grpc'));
});
