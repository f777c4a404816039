import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { type Batch, BatchQueue } from './queue.ts';

const batch = (count, more = {}): Batch => ({ bytes: new Uint8Array(10 * count), count, urgent: false, ...more });
const ROOMY = { items: Infinity, bytes: Infinity };

it.each([
  { items: 6, bytes: Infinity },
  { items: Infinity, bytes: 60 },
])('drops the oldest ordinary batches first, and never one that is being sent, within %o', (limits) => {
  const queue = new BatchQueue(limits);
  const [sending, urgent, old, fresh] = [batch(1), batch(2, { urgent: true }), batch(3), batch(2)];
  queue.add(sending);
  queue.take();
  expect([urgent, old, fresh].map((one) => queue.add(one))).toEqual([0, 0, 3]);
  expect([queue.take(), queue.take(), queue.take()]).toEqual([urgent, fresh, undefined]);
  expect([queue.items, queue.inFlight, queue.oldest]).toEqual([5, 3, 0]);
});

it('keeps a failure while ordinary batches that are being sent fill it, and drops one of those if it comes back', () => {
  const queue = new BatchQueue({ items: 4, bytes: Infinity });
  const [sending, urgent] = [batch(4), batch(1, { urgent: true })];
  queue.add(sending);
  queue.take();
  expect([queue.add(urgent), queue.add(batch(1)), queue.add(batch(4, { urgent: true }))]).toEqual([0, 1, 1]);
  queue.putBack(sending);
  expect([queue.evict(), queue.items, queue.take()?.urgent]).toEqual([4, 4, true]);
});

it('lets the others past an urgent batch that has failed', () => {
  const queue = new BatchQueue(ROOMY);
  const [stuck, other] = [batch(1, { urgent: true }), batch(2)];
  queue.add(other);
  queue.add(stuck);
  queue.putBack(queue.take()!);
  expect([queue.take(), queue.take()]).toEqual([other, stuck]);
});

it('settles collections in order and keeps its counts, whatever fails or is split', async () => {
  const steps = fc.array(fc.tuple(fc.constantFrom('add', 'take', 'take', 'fail', 'split', 'settle'), fc.nat()), {
    size: 'large',
  });
  let overlaps = 0;
  await fc.assert(
    fc.property(steps, (all) => {
      const queue = new BatchQueue(ROOMY);
      const numbers = new Map<Batch, number>();
      const sending: Batch[] = [];
      let [collection, settled] = [0, 0];
      for (const [step, roll] of all) {
        if (step === 'add') {
          collection += roll % 2;
          const added = batch(4, { collection });
          numbers.set(added, queue.added);
          queue.add(added);
        } else if (step === 'take') {
          const taken = queue.take();
          expect(taken !== undefined || sending.length > 0 || numbers.size === 0).toBe(true);
          if (taken && sending.push(taken) > 1) overlaps++;
        } else {
          for (const one of sending.splice(roll % sending.length, 1)) {
            if (step === 'fail' || (step === 'split' && one.count === 1)) {
              queue.putBack(one);
              continue;
            }
            if (step === 'split') {
              const parts = [0, 1].map(() => batch(one.count / 2, { collection: one.collection }));
              for (const part of parts) numbers.set(part, numbers.get(one)!);
              queue.replace(one, parts);
            } else {
              expect(one.collection).toBeGreaterThanOrEqual(settled);
              settled = one.collection!;
              queue.forget(one);
            }
            numbers.delete(one);
          }
        }
      }
      expect(queue.items).toBe([...numbers.keys()].reduce((sum, { count }) => sum + count, 0));
      expect(queue.oldest).toBe(Math.min(queue.added, ...numbers.values()));
    }),
    { seed: 5, numRuns: 100 },
  );
  expect(overlaps).toBeGreaterThan(50);
});
