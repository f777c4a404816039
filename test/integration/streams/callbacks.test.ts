import { readFile } from 'node:fs';
import { setImmediate as tick } from 'node:timers/promises';
import { promisify } from 'node:util';
import { observe } from 'callsight';
import { of } from 'rxjs';
import { expect, test, vi } from 'vitest';
import { named, watchEnds } from './fixtures/watch.ts';

const CALLBACK = { callback: true };

test("a call ends with its callback, which goes on in the caller's context", async () => {
  const ends = watchEnds();
  const read = named('read', readFile, CALLBACK);
  await named('request', () => new Promise((done) => read('/no/such/file', () => done(named('next')()))))();
  expect(await promisify(read)(import.meta.filename, 'utf8')).toContain('this very text');
  expect(ends).toEqual([expect.stringMatching(/^request > read: ENOENT/), 'request > next', 'request', 'read']);
});

test('the callback keeps its receiver, arguments, result and looks, and only its first use counts', () => {
  const ends = watchEnds();
  const seen = vi.fn();
  function done(this: unknown, error: unknown, value: unknown) {
    seen(this, error, value);
    return 'answer';
  }
  const twice = (callback: any) => [callback.name, callback.length, callback.call('me', null, 5), callback('late')];
  expect(named('twice', twice, { ...CALLBACK, result: true })(done)).toEqual(['done', 2, 'answer', 'answer']);
  expect(seen.mock.calls).toEqual([
    ['me', null, 5],
    [undefined, 'late', undefined],
  ]);
  expect(ends).toEqual(['twice: result 5']);
});

test('a throw or a rejection ends the call sooner, and a promise that is fulfilled does not', async () => {
  const ends = watchEnds();
  const boom = () => {
    throw new Error('boom');
  };
  expect(() => named('throws', boom, CALLBACK)(() => {})).toThrow('boom');
  expect(() => named('callback throws', (done) => done(), CALLBACK)(boom)).toThrow('boom');
  await expect(named('rejects', async () => boom(), CALLBACK)(() => {})).rejects.toThrow('boom');
  const later = await named('later', async (done) => done, CALLBACK)(() => {});
  await tick();
  expect(ends).toEqual(['throws: boom', 'callback throws', 'rejects: boom']);
  later(new Error('late'));
  expect(ends.at(-1)).toBe('later: late');
});

test('without a callback, the call ends as any other does', async () => {
  const ends = watchEnds();
  await expect(named('dual', () => Promise.reject(new Error('no')), CALLBACK)('query')).rejects.toThrow('no');
  expect([named('none', () => 1, CALLBACK)(), ends]).toEqual([1, ['dual: no', 'none']]);
});

test("with `follow`, the call goes on with the callback's value", () => {
  const ends = watchEnds();
  const open = named('open', (done) => done(null, of(1)), { ...CALLBACK, follow: true });
  const source = open((_error: unknown, value: unknown) => value);
  expect(ends).toEqual([]);
  source.subscribe();
  expect(ends).toEqual(['open']);
});

test.each(['follow', 'callback'])('a wrong `%s` is refused', (option) => {
  expect(() => observe(() => {}, { [option]: 'yes' })).toThrow(`${option} is "yes", but must be one of true, false`);
});
