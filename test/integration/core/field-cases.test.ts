// Faults that people have met in other tracing libraries. Those that need a compiler are in decorators.test.ts.
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { setImmediate as tick } from 'node:timers/promises';
import { addObserver, type Call, observe, observeAll } from 'callsight';
import express from 'express';
import { expect, onTestFinished, test, vi } from 'vitest';

function watchCalls(): Call[] {
  const calls: Call[] = [];
  onTestFinished(addObserver({ end: (call) => void calls.push(call) }));
  return calls;
}

const family = (calls: Call[]) => calls.map((call) => [call.site.name, call.parent?.site.name]);

test('a synchronous method returns its value, and each instance its own private field', () => {
  const calls = watchCalls();
  class Box {
    #x: number;
    constructor(x: number) {
      this.#x = x;
    }
    read() {
      return this.#x;
    }
  }
  observe(Box);
  expect([new Box(1).read(), new Box(2).read(), Box.prototype.read.name, calls.length]).toEqual([1, 2, 'read', 2]);
});

test('a query builder runs only when the caller awaits it, and once', async () => {
  const calls = watchCalls();
  const ran: string[][] = [];
  class Query {
    conditions: string[] = [];
    where(condition: string) {
      this.conditions.push(condition);
      return this;
    }
    then(resolve: (rows: string) => void) {
      ran.push([...this.conditions]);
      resolve('rows');
    }
  }
  const query = observeAll({ users: () => new Query() }).users();
  await tick();
  expect(ran).toEqual([]);
  expect([await query.where('active'), ran]).toEqual(['rows', [['active']]]);
  expect(calls[0].attributes).toEqual({ 'callsight.thenable': true });
});

test('a promise subclass keeps its methods', async () => {
  watchCalls();
  class ApiPromise extends Promise<string> {
    #status = 200;
    async withResponse() {
      return [await this, this.#status];
    }
  }
  expect(await observe(() => new ApiPromise((resolve) => resolve('body')))().withResponse()).toEqual(['body', 200]);
});

test('a reply with a then method comes back untouched', async () => {
  const calls = watchCalls();
  const reply = { then: vi.fn() };
  const result = observe(() => reply)();
  await tick();
  expect([result === reply, Reflect.ownKeys(reply), reply.then.mock.calls, calls.length]).toEqual([
    true,
    ['then'],
    [],
    1,
  ]);
});

test('an Express error handler receives errors, and its call ends although it never calls next', async () => {
  const calls = watchCalls();
  const app = express();
  app.get(
    '/',
    observe(async function route() {
      throw new RangeError('sold out');
    }),
  );
  app.use(
    observe(function onError(error: Error, _request: any, response: any, _next: any) {
      response.status(409).send(error.message);
    }),
  );
  const server = app.listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  expect([response.status, await response.text()]).toEqual([409, 'sold out']);
  expect(calls.map((call) => [call.site.name, call.failure?.type])).toEqual([
    ['route', 'RangeError'],
    ['onError', undefined],
  ]);
});

test("what an async generator calls after a yield is its child, and the consumer's calls are not", async () => {
  const calls = watchCalls();
  const { stream, load, show, page } = observeAll({
    async *stream() {
      yield 1;
      await tick();
      yield load();
    },
    load() {},
    show() {},
    async page() {
      for await (const _ of stream()) show();
    },
  });
  await page();
  expect(family(calls)).toEqual([
    ['show', 'page'],
    ['load', 'stream'],
    ['show', 'page'],
    ['stream', 'page'],
    ['page', undefined],
  ]);
});

test('when the consumer breaks out early, finally runs and one call ends without failure', async () => {
  const calls = watchCalls();
  const { lines, chunks, close } = observeAll({
    *lines() {
      try {
        yield* [1, 2];
      } finally {
        close();
      }
    },
    async *chunks() {
      try {
        yield* [1, 2];
      } finally {
        close();
      }
    },
    close() {},
  });
  for (const _ of lines()) break;
  for await (const _ of chunks()) break;
  expect(family(calls)).toEqual([
    ['close', 'lines'],
    ['lines', undefined],
    ['close', 'chunks'],
    ['chunks', undefined],
  ]);
  expect(calls.filter((call) => call.failure)).toEqual([]);
});
