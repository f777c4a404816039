import { expect, it } from 'vitest';
import { createSlot } from './slot.ts';

it('keeps a value for each object and each slot, and leaves the object looking as it did', () => {
  const [first, second] = [createSlot<number>(), createSlot<number>()];
  const [plain, frozen] = [{ a: 1 }, Object.freeze({})];
  first.set(plain, 1);
  first.set(plain, 2);
  second.set(frozen, 3);
  expect([first.get(plain), second.get(plain), first.get(frozen), second.get(frozen)]).toEqual([
    2,
    undefined,
    undefined,
    3,
  ]);
  expect([Reflect.ownKeys(plain), Object.getPrototypeOf(plain)]).toEqual([['a'], Object.prototype]);
  expect(first.get(Object.create(plain))).toBeUndefined();
});
