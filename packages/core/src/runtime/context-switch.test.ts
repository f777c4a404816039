import { AsyncLocalStorage } from 'node:async_hooks';
import { inspect } from 'node:util';
import * as fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { frameReader, switchFor } from './context-switch.ts';

it('does without enterWith on Node 24, whose frames are what it takes them for', () => {
  const storage = new AsyncLocalStorage();
  const direct = switchFor(storage);
  const enterWith = vi.spyOn(storage, 'enterWith');
  const saved = direct.save();
  const entered = direct.enter('inner');
  expect(storage.getStore()).toBe('inner');
  direct.restore(saved, entered);
  expect([storage.getStore(), enterWith.mock.calls]).toEqual([undefined, []]);
});

it("shows the app's own stores just what enterWith would, now and after an await", async () => {
  const { steps } = fc.letrec((tie) => ({
    steps: fc.array(
      fc.oneof(
        { maxDepth: 4 },
        fc.record({ what: fc.constantFrom('enter', 'enter', 'look', 'later'), store: fc.nat(2), value: fc.nat(9) }),
        fc.record({
          what: fc.constantFrom('call', 'call', 'run'),
          store: fc.nat(1),
          value: fc.nat(9),
          inner: tie('steps'),
        }),
      ),
      { maxLength: 4 },
    ),
  }));
  async function play(program, call) {
    const stores = [0, 1, 2].map(() => new AsyncLocalStorage());
    const look = () => stores.map((store) => store.getStore());
    const seen: unknown[] = [];
    const run = (list) => {
      for (const { what, store, value, inner } of list) {
        if (what === 'enter') stores[store].enterWith(value);
        if (what === 'later') seen.push(Promise.resolve().then(look));
        if (what === 'run') stores[store].run(value, run, inner);
        if (what === 'call') call(stores[2], value, () => run(inner));
        seen.push(look());
      }
    };
    run(program);
    const result = await Promise.all(seen);
    for (const store of stores) store.disable();
    return result;
  }
  const byHand = (storage, value, body) => {
    const outer = storage.getStore();
    storage.enterWith(value);
    body();
    storage.enterWith(outer);
  };
  const bySwitch = (storage, value, body) => {
    const way = switchFor(storage);
    const saved = way.save();
    const entered = way.enter(value);
    body();
    way.restore(saved, entered);
  };
  await fc.assert(
    fc.asyncProperty(steps, async (program) => {
      expect(await play(program, bySwitch)).toEqual(await play(program, byHand));
    }),
    { seed: 24, numRuns: 300 },
  );
});

it('lets a store that the function has disabled stay so for its caller', () => {
  const [own, ours] = [new AsyncLocalStorage(), new AsyncLocalStorage()];
  const way = switchFor(ours);
  own.enterWith('set');
  const saved = way.save();
  const entered = way.enter('call');
  own.disable();
  way.restore(saved, entered);
  expect([own.getStore(), ours.getStore()]).toEqual([undefined, undefined]);
});

it("shows the app's own stores what they would show with no calls around, also where one is disabled", async () => {
  const { steps } = fc.letrec((tie) => ({
    steps: fc.array(
      fc.oneof(
        { maxDepth: 5 },
        fc.record({
          what: fc.constantFrom('enter', 'enter', 'disable', 'later', 'bind'),
          store: fc.nat(1),
          value: fc.nat(9),
        }),
        fc.record({ what: fc.constantFrom('call', 'call', 'run', 'exit'), store: fc.nat(1), inner: tie('steps') }),
      ),
      { maxLength: 4 },
    ),
  }));
  async function play(program, call) {
    const stores = [new AsyncLocalStorage(), new AsyncLocalStorage({ defaultValue: 'unset' })];
    const look = () => stores.map((store) => store.getStore());
    const [seen, bound] = [[], []];
    const run = (list) => {
      for (const { what, store, value, inner } of list) {
        if (what === 'enter') stores[store].enterWith(value);
        if (what === 'disable') stores[store].disable();
        if (what === 'later') seen.push(Promise.resolve().then(look));
        if (what === 'bind') bound.push(AsyncLocalStorage.bind(look));
        if (what === 'run') stores[store].run(seen.length, run, inner);
        if (what === 'exit') stores[store].exit(run, inner);
        if (what === 'call') call(store, () => run(inner));
        seen.push(look());
      }
    };
    new AsyncLocalStorage().run(0, run, program);
    const result = [await Promise.all(seen), bound.map((fn) => fn())];
    for (const store of stores) store.disable();
    return result;
  }
  const ways = [0, 1].map(() => switchFor(new AsyncLocalStorage()));
  const observed = (index, body) => {
    const saved = ways[index].save();
    const entered = ways[index].enter('call');
    body();
    ways[index].restore(saved, entered);
  };
  await fc.assert(
    fc.asyncProperty(steps, async (program) => {
      expect(await play(program, observed)).toEqual(await play(program, (_, body) => body()));
    }),
    { seed: 27, numRuns: 1000 },
  );
});

it('keeps nothing of earlier calls in a frame, however long two stores take turns', () => {
  const [app, ...stores] = [0, 1, 2].map(() => new AsyncLocalStorage());
  const ways = stores.map(switchFor);
  app.run('own', () => {
    for (let turn = 0; turn < 100_000; turn++) ways[turn % 2].enter(turn);
    const look = () => [app, ...stores].map((store) => store.getStore());
    expect(look()).toEqual(['own', 99_998, 99_999]);
    expect(inspect(ways[0].save(), { depth: null })).not.toMatch(/9999[0-7]/);
    stores[0].disable();
    ways[1].enter('next');
    expect([look(), app.run('inner', look)]).toEqual([
      ['own', undefined, 'next'],
      ['inner', undefined, 'next'],
    ]);
  });
});

it("falls back on enterWith where Node's stores take nothing but a map for a frame", () => {
  const storage = new AsyncLocalStorage();
  const current = frameReader();
  const disable = vi
    .spyOn(AsyncLocalStorage.prototype, 'disable')
    .mockImplementation(() => void Map.prototype.has.call(current(), 0));
  const way = switchFor(storage);
  disable.mockRestore();
  way.enter('inner');
  expect([storage.getStore(), Map.prototype.get.call(current(), storage)]).toEqual(['inner', 'inner']);
});
