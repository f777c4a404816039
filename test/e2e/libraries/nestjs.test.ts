import { beforeAll, describe, expect, test } from 'vitest';
import { startRabbitmq } from '../../support/brokers.ts';
import { install, pack } from '../../support/installed.ts';
import { outline } from '../../support/otlp.ts';
import { freePort } from '../../support/ports.ts';
import { expectNoCanary, FORMS, named, type Program, runProgram, runUnchanged, traceWith } from './harness.ts';

const NEST = {
  11: [
    '@nestjs/core@11.2.16',
    '@nestjs/common@11.2.16',
    '@nestjs/microservices@11.2.12',
    '@nestjs/platform-express@11',
  ],
  12: ['@nestjs/core@12.8.0', '@nestjs/common@12.8.0', '@nestjs/microservices@12.6.3', '@nestjs/platform-express@12'],
};
const BESIDE = ['rxjs@7', 'reflect-metadata@0.2', 'amqplib@2.4.4', 'amqp-connection-manager@5.0.1'];
const GRPC = ['@grpc/grpc-js@1.14.7', '@grpc/proto-loader@0.8'];
const PROTO = `syntax = "proto3"; package shop; message Order { string how = 1; } service Orders { rpc Place(Order) returns (Order); }`;

const apps: Record<string, string> = {};
let env: Record<string, string>;

beforeAll(async () => {
  const port = startRabbitmq();
  for (const [version, nest] of Object.entries(NEST))
    apps[version] = await install([await pack(), ...nest, ...BESIDE, ...GRPC], { 'shop.proto': PROTO });
  env = { BROKER: `amqp://guest:CANARY@127.0.0.1:${await port}` };
});

/** `serve` makes a service of one handler, which `decorator` marks and an interceptor may wrap. */
function program(body: string): Program {
  return {
    imports: {
      '@nestjs/core': '{ NestFactory }',
      '@nestjs/common': '{ Controller, Get, Module, UseInterceptors }',
      '@nestjs/microservices':
        '{ ClientProxyFactory, EventPattern, GrpcMethod, MessagePattern, RpcException, Transport }',
      rxjs: '{ firstValueFrom, map, timer }',
    },
    body: `
      const span = (name, fn = () => {}) => observe(fn, { name })();
      const show = (value) => console.log(JSON.stringify(value));
      async function serve(transport, decorator, handle, isIntercepted) {
        class Handlers { handle(data) { return handle(data); } }
        const where = [Handlers.prototype, 'handle', Object.getOwnPropertyDescriptor(Handlers.prototype, 'handle')];
        decorator(...where);
        if (isIntercepted) UseInterceptors({ intercept: (_, next) => next.handle() })(...where);
        Controller()(Handlers);
        class App {}
        Module({ controllers: [Handlers] })(App);
        const service = await NestFactory.createMicroservice(App, { ...transport, logger: false });
        await service.listen();
        return service;
      }
      const rabbit = { transport: Transport.RMQ, options: { urls: [process.env.BROKER], queue: 'billing' } };
      const fail = () => { throw new RangeError('no funds'); };
      const WAYS = {
        works: () => sleep(5).then(() => span('charge', () => 1)),
        throws: fail,
        rejects: () => sleep(5).then(fail),
        emits: () => timer(5).pipe(map(fail)),
      };
      ${body}`,
  };
}

function everyWay(kind: 'Event' | 'Message', isIntercepted: boolean): Program {
  return program(`
    let handled;
    const service = await serve(rabbit, ${kind}Pattern('placed'), ({ how }) => (handled(), WAYS[how]()), ${isIntercepted});
    const client = ClientProxyFactory.create(rabbit);
    for (const how of Object.keys(WAYS)) {
      const begun = new Promise((resolve) => { handled = resolve; });
      const send = () => firstValueFrom(client.${kind === 'Event' ? 'emit' : 'send'}('placed', { how, card: 'CANARY' }));
      show([await span(how, () => send().catch((error) => error))]);
      await begun.then(() => sleep(50));
    }
    await client.close();
    await service.close();`);
}

describe.each(Object.keys(NEST))('NestJS %s', (version) => {
  test.each([
    ['Event', false, FORMS[0]![1]],
    ['Event', true, FORMS[1]![1]],
    ['Message', false, FORMS[2]![1]],
    ['Message', true, FORMS[3]![1]],
  ] as const)(
    'the error of an @%sPattern handler fails its message, with an interceptor: %s',
    async (kind, is, form) => {
      const got = await runUnchanged(apps[version]!, everyWay(kind, is), { form, env });
      const spans = named(got, 'process billing');
      expect(spans.map(({ attributes }) => [attributes['nestjs.pattern'], attributes['error.type']])).toEqual([
        ['placed', undefined],
        ...Array(3).fill(['placed', 'RangeError']),
      ]);
      const [charge] = named(got, 'charge');
      expect([charge?.parentSpanId, charge!.end <= spans[0]!.end]).toEqual([spans[0]?.spanId, true]);
      expect(got.logs.map(({ body }) => body)).toEqual(Array(3).fill('process billing failed'));
      expectNoCanary(got);
    },
  );

  test.each(FORMS)("a request's span has the error that Nest has caught, in %s", async (_, form) => {
    const body = `
      class Items { list() { fail(); } }
      Get('items')(Items.prototype, 'list', Object.getOwnPropertyDescriptor(Items.prototype, 'list'));
      Controller()(Items);
      class App {}
      Module({ controllers: [Items] })(App);
      const app = await NestFactory.create(App, { logger: false });
      const server = await app.listen(0, '127.0.0.1');
      show(await (await fetch('http://127.0.0.1:' + server.address().port + '/items')).text());
      await app.close();`;
    const got = await runProgram(apps[version]!, program(body), { form });
    expect(named(got, 'GET /items')[0]?.status.message).toBe('no funds');
  });

  test('a failed event is rescued, though Nest has caught its error', async () => {
    const config = 'errors: unhandled\nsampling: { default: { ratio: 0 } }';
    const got = await runProgram(apps[version]!, everyWay('Event', true), { env, config });
    expect(named(got, 'process billing').map(({ status }) => status.message)).toEqual(Array(3).fill('no funds'));
  });

  test('events that wait for the first connection stay in the traces of their senders', async () => {
    const body = `
      let left = 3, done;
      const all = new Promise((resolve) => { done = resolve; });
      const service = await serve(rabbit, EventPattern('placed'), (name) => span('handle ' + name, () => --left || done()));
      const client = ClientProxyFactory.create(rabbit);
      await Promise.all([...'abc'].map((name) => span(name, () => firstValueFrom(client.emit('placed', name)))));
      await all;
      await client.close();
      await service.close();`;
    const got = await runProgram(apps[version]!, program(body), { env });
    for (const name of 'abc')
      expect(outline(traceWith(got, name))).toEqual([
        name,
        '  send billing',
        '    process billing',
        `      handle ${name}`,
      ]);
  });

  test.each([false, true])("a gRPC call's span has the handler's own error, with an interceptor: %s", async (is) => {
    const body = `
      const url = '127.0.0.1:${await freePort()}';
      const grpc = { transport: Transport.GRPC, options: { url, package: 'shop', protoPath: 'shop.proto' } };
      WAYS.refuses = () => { throw new RpcException({ code: 5, message: 'no such order' }); };
      const service = await serve(grpc, GrpcMethod('Orders', 'Place'), ({ how }) => WAYS[how](), ${is});
      const client = ClientProxyFactory.create(grpc);
      for (const how of ['throws', 'rejects', 'emits', 'refuses'])
        show(await firstValueFrom(client.getService('Orders').place({ how })).catch(({ message }) => message));
      client.close();
      await service.close();`;
    const got = await runUnchanged(apps[version]!, program(body));
    const served = named(got, 'shop.Orders/Place').filter(({ kind }) => kind === 2);
    expect(
      served.map(({ attributes, events }) => [attributes['rpc.status_code'], events[0]?.attributes['exception.type']]),
    ).toEqual([...Array(3).fill(['UNKNOWN', 'RangeError']), ['NOT_FOUND', undefined]]);
  });
});

test.each(FORMS)(
  'amqp-connection-manager keeps a waiting message in its trace, and its span lasts as long as its handler, in %s',
  async (_, form) => {
    const body = `
    const span = (name, fn = () => {}) => observe(fn, { name })();
    const manager = connect([process.env.BROKER], { reconnectTimeInSeconds: 0.1 });
    const channel = manager.createChannel({ setup: (raw) => raw.assertQueue('held') });
    const send = (name) => span(name, () => channel.sendToQueue('held', name));
    console.log(await Promise.all([send('a'), send('b')]));
    manager.reconnect();
    await new Promise((resolve) => manager.once('disconnect', resolve));
    console.log(await Promise.all([send('c'), send('d')]));
    await new Promise((resolve) => {
      process.on('unhandledRejection', ({ message }) => resolve(console.log(message)));
      channel.consume('held', async ({ content }) => {
        await sleep(5);
        span('handle ' + content);
        if (String(content) === 'd') throw new RangeError('no funds');
      }, { noAck: true });
    });
    await manager.close();`;
    const got = await runUnchanged(
      apps[12]!,
      { imports: { 'amqp-connection-manager': '{ connect }' }, body },
      { form, env },
    );
    for (const name of 'abcd') {
      const spans = traceWith(got, name);
      expect(outline(spans)).toEqual([name, '  send held', '    process held', `      handle ${name}`]);
      const { status, end } = spans.find((span) => span.name === 'process held')!;
      expect([status.code === 2, named(got, `handle ${name}`)[0]!.start <= end]).toEqual([name === 'd', true]);
    }
  },
);
