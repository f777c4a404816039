import { EventEmitter } from 'node:events';
import { ROOT_CONTEXT } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager as OfficialManager } from '@opentelemetry/context-async-hooks';
import { expect, it } from 'vitest';
import { AsyncLocalStorageContextManager } from './context-manager.ts';

async function observations(manager) {
  const key = Symbol();
  const inner = ROOT_CONTEXT.setValue(key, 'inner');
  function look(...args) {
    return [this, args, manager.active().getValue(key)];
  }
  const seen = [undefined, null, 0, { name: 'receiver' }].map((receiver) => manager.with(inner, look, receiver, 1, 2));
  for (const length of [0, 1, 2, 3, 4]) {
    const bound = manager.bind(
      inner,
      Object.defineProperty(
        function (...args) {
          return look.apply(this, args);
        },
        'length',
        { value: length },
      ),
    );
    seen.push(bound.length, bound.call('receiver', 1, 2, 3, 4, 5), bound());
  }
  const emitter = manager.bind(inner, new EventEmitter());
  emitter.on('event', () => seen.push(look())).emit('event');
  expect(() => manager.with(inner, () => expect.fail('planned'))).toThrow('planned');
  seen.push(look(), await manager.with(inner, () => Promise.resolve().then(look)), manager.bind(inner, 'text'));
  return seen;
}

it("does just what the SDK's does", async () => {
  expect(await observations(new AsyncLocalStorageContextManager())).toEqual(await observations(new OfficialManager()));
});
