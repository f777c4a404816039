import { EventEmitter, on } from 'node:events';
import { setImmediate as tick } from 'node:timers/promises';
import * as fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { followed, named, watchEnds } from './fixtures/watch.ts';

test('a generator that a plain function returns steps inside the call, and its consumer outside', async () => {
  const ends = watchEnds();
  async function* rows() {
    yield named('query')();
    throw new Error('lost');
  }
  const generator = rows();
  const inner = named('inner', () => generator, { follow: true });
  const result = named('outer', () => inner(), { follow: true })();
  await tick();
  expect([result === generator, Object.keys(result), ends]).toEqual([true, [], []]);
  await expect(async () => {
    for await (const _ of result) named('consumer')();
  }).rejects.toThrow('lost');
  expect(ends).toEqual(['inner > query', 'consumer', 'outer > inner: lost', 'outer: lost']);
  expect(Reflect.ownKeys(generator)).toEqual([]);
});

test('a cursor keeps its private state and other methods, and is not opened early', async () => {
  const ends = watchEnds();
  class Cursor {
    #rows = [{ done: true }, { done: true }];
    opened = 0;
    async next() {
      return this.#rows.shift();
    }
    async *[Symbol.asyncIterator]() {
      this.opened++;
      for (let row = await this.next(); row; row = await this.next()) yield row;
    }
    toArray() {
      return (Array as any).fromAsync(this);
    }
  }
  const cursor = followed(new Cursor());
  expect([await cursor.next(), cursor.opened, ends]).toEqual([{ done: true }, 0, []]);
  expect([await cursor.toArray(), ends, Reflect.ownKeys(cursor)]).toEqual([[{ done: true }], ['source'], ['opened']]);
});

test('leaving early cancels the source and the call, with a `return` method or without', async () => {
  const ends = watchEnds();
  const emitter = new EventEmitter();
  const events = followed(on(emitter, 'tick'), 'events');
  emitter.emit('tick', 1);
  expect(await events.next()).toEqual({ done: false, value: [1] });
  await events.return!();
  const endless = { [Symbol.asyncIterator]: () => ({ next: async () => ({ done: false, value: 1 }) }) };
  for await (const _ of followed(endless, 'endless')) break;
  expect([emitter.listenerCount('tick'), ends]).toEqual([0, ['events: cancelled', 'endless: cancelled']]);
});

test('a frozen iterable works as before, with a mark and a notice', async () => {
  const ends = watchEnds();
  const notices = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => notices.mockRestore());
  const frozen = Object.freeze({
    async *[Symbol.asyncIterator]() {
      yield 1;
    },
  });
  expect(await (Array as any).fromAsync(followed(frozen, 'frozen'))).toEqual([1]);
  expect(ends).toEqual(['frozen: not_followed async-iterable']);
  expect(notices.mock.calls.join()).toContain('from frozen is not followed, because it is frozen');
});

test('any steps, awaited or queued, give what they give unobserved, and end the call once', async () => {
  const ends = watchEnds();
  const step = fc.tuple(fc.constantFrom('next', 'next', 'return', 'throw'), fc.boolean());
  const property = fc.asyncProperty(fc.array(step, { maxLength: 6 }), fc.boolean(), async (steps, fails) => {
    async function* source() {
      try {
        yield yield 1;
        if (fails) throw 'late';
      } finally {
        yield 'closing';
      }
    }
    const drive = async (iterator: any) => {
      const results = [];
      for (const [index, [method, waits]] of [...steps, ['return', true], ['return', true]].entries()) {
        results.push(Promise.allSettled([iterator[method as string](index)]));
        if (waits) await results.at(-1);
      }
      return Promise.all(results);
    };
    ends.length = 0;
    expect(await drive(followed(source()))).toEqual(await drive(source()));
    expect(ends).toHaveLength(1);
  });
  await fc.assert(property, { seed: 14, numRuns: 200 });
});
