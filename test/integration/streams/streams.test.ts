import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer, get } from 'node:http';
import type { AddressInfo } from 'node:net';
import { PassThrough, Readable, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { setImmediate as tick } from 'node:timers/promises';
import { createGunzip } from 'node:zlib';
import { observe, observeAll } from 'callsight';
import { of } from 'rxjs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { followed, named, watchEnds } from './fixtures/watch.ts';

test('without the option, a call says what it did not follow', async () => {
  const ends = watchEnds();
  const results = [new PassThrough(), new Writable(), new ReadableStream(), of(1), (async function* () {})()];
  for (const result of [...results, new Writable().end(), { pipe() {} }, new Map(), [], null])
    expect(named('sync', () => result)()).toBe(result);
  await named('async', async () => of(1))();
  await named('promise', () => Promise.resolve(of(1)))();
  expect(ends).toEqual([
    ...['node-stream', 'node-stream', 'web-stream', 'observable', 'async-iterable'].map(
      (kind) => `sync: not_followed ${kind}`,
    ),
    ...Array(5).fill('sync'),
    'async: not_followed observable',
    'promise: not_followed observable',
  ]);
});

test('a resolved proxy sees no trap that it would not see unobserved', async () => {
  watchEnds();
  const traps = async (wrap: any) => {
    const seen = new Set<string>();
    const handler = new Proxy({}, { get: (_, trap: string) => void seen.add(trap) });
    await wrap(async () => new Proxy({}, handler))();
    return [...seen];
  };
  expect(await traps(observe)).toEqual(await traps((fn: unknown) => fn));
});

test('a Node stream comes back untouched and unread, and its call ends with it, in every form', async () => {
  const ends = watchEnds();
  const read = vi.fn(function (this: Readable) {
    this.push(null);
  });
  const make = () => new Readable({ read });
  const Files = observe(
    class Files {
      open() {
        return make();
      }
    },
    { follow: true },
  );
  const streams: Readable[] = [
    named('sync', make, { follow: true })(),
    await named('async', async () => make(), { follow: true })(),
    await named('promise', () => tick().then(make), { follow: true })(),
    await named('thenable', () => ({ then: (done: any) => done(make()) }), { follow: true, await: true })(),
    new Files().open(),
    observeAll({ make }, { follow: true }).make(),
  ];
  await tick();
  expect([ends, read.mock.calls]).toEqual([[], []]);
  for (const stream of streams) {
    expect([stream.readableFlowing, stream.listenerCount('error')]).toEqual([null, 0]);
    await once(stream.resume(), 'end');
    expect(stream.eventNames()).toEqual([]);
  }
  expect(ends).toEqual(['sync', 'async', 'promise', 'thenable', 'Files.open', 'make']);
});

test('the ways in which a Node stream ends', async () => {
  const ends = watchEnds();
  const quietly = (promise: Promise<unknown>) => promise.catch(() => {});
  await quietly(text(followed(createReadStream('/no/such/file'), 'missing')));
  await quietly(text(Readable.from(['plain']).pipe(followed(createGunzip(), 'corrupt'))));
  await pipeline(['a'], followed(new Writable({ write: (_chunk, _encoding, done) => done() }), 'written'));
  for await (const _ of followed(Readable.from('abc'.split('')), 'left')) break;
  await tick();
  await once(followed(new PassThrough(), 'destroyed').destroy(), 'close');
  const signal = AbortSignal.timeout(1);
  await quietly(text(followed(new PassThrough({ signal }), 'timed out')));
  followed(new PassThrough().on('error', () => {}).destroy(new Error('before')), 'dead');
  followed(7, 'plain');
  const both = followed(new PassThrough(), 'duplex');
  await once(both.end('x'), 'finish');
  expect(ends).toEqual([
    expect.stringMatching(/^missing: ENOENT/),
    'corrupt: incorrect header check',
    'written',
    'left: cancelled',
    'destroyed: cancelled',
    'timed out: The operation was aborted',
    'dead: before',
    'plain',
  ]);
  expect([await text(both), ends.at(-1)]).toEqual(['x', 'duplex']);
});

test('an HTTP request fails after it was sent, and a response when it is cut off', async () => {
  const ends = watchEnds();
  const server = createServer((request, response) => {
    if (request.url === '/cut') response.write('half', () => request.socket.destroy());
    else if (request.url === '/reset') request.socket.destroy();
    else response.end('whole');
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const ask = (path: string) =>
    get({ host: '127.0.0.1', port: (server.address() as AddressInfo).port, path, agent: false });
  await once(followed(ask('/reset'), 'request'), 'error');
  for (const path of ['/cut', '/']) {
    const [response] = await once(ask(path), 'response');
    await new Promise((done) => followed(response, path).resume().on('close', done));
  }
  expect(ends).toEqual(['request: socket hang up', '/cut: aborted', '/']);
});

test('many calls that return one stream share its listeners, and only the latest 1,000 wait', async () => {
  const ends = watchEnds();
  const stream = new PassThrough();
  for (let index = 0; index < 1010; index++) followed(stream);
  expect([stream.listenerCount('close'), ends]).toEqual([1, Array(10).fill('source: abandoned')]);
  await text(stream.end());
  expect(ends.slice(10)).toEqual(Array(1000).fill('source'));
});

test('a web stream stays the same, unlocked and unread, and passes on cancellation and errors', async () => {
  const ends = watchEnds();
  const [pull, cancel] = [vi.fn(), vi.fn()];
  const stream = new ReadableStream({ type: 'bytes', pull, cancel });
  expect(followed(stream, 'cancelled')).toBe(stream);
  await tick();
  expect([ends, stream.locked, pull.mock.calls]).toEqual([[], false, []]);
  await stream.getReader({ mode: 'byob' }).cancel('enough');
  expect(cancel.mock.calls).toEqual([['enough']]);

  const broken = followed(new ReadableStream({ pull: (controller) => controller.error(new Error('down')) }), 'broken');
  await expect(broken.getReader().read()).rejects.toThrow('down');
  const pair = followed(new TransformStream(), 'pair');
  await new Response('a').body!.pipeThrough(pair).pipeTo(followed(new WritableStream(), 'sink'));
  await tick();
  expect(ends).toEqual(['cancelled', 'broken: down', 'pair', 'sink']);
});
