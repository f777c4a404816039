import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { Ring } from './ring.ts';
import { TOO_LARGE } from './writer.ts';

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 80 }),
  fc.string({ maxLength: 80, size: 'max' }),
  fc.constant('\ufeffx'),
);
const primitive = fc.oneof(text, fc.double(), fc.integer(), fc.boolean(), fc.constant(null), fc.uint8Array());
const key = fc.oneof(fc.constantFrom('a', 'b', '__proto__'), text);
const fields = (value) => fc.array(fc.tuple(key, value), { maxLength: 5 }).map(Object.fromEntries);
const attributes = fields(fc.oneof(primitive, fc.array(primitive), fields(primitive)));

it('gives back the newest entries as they were written, within its limit, and accounts for all the others', async () => {
  const step = fc.record({
    data: attributes,
    limit: fc.constantFrom(0, 300, 4000, 4000, 4000, 4000, 4000, 4000, 100_000),
    keep: fc.constantFrom(0, 5, 1000, 1000, 1000),
  });
  await fc.assert(
    fc.property(fc.array(step, { maxLength: 80, size: 'max' }), (steps) => {
      let gone = 0;
      const ring = new Ring((calls) => {
        gone += calls;
      });
      const written: [number, object][] = [];
      for (const [time, { data, limit, keep }] of steps.entries()) {
        try {
          const writer = ring.begin(limit);
          writer.fields(data);
          writer.shared(data);
          written.push([ring.commit(1, time), data]);
          expect(ring.bytes).toBeLessThanOrEqual(limit);
          expect(ring.open(written.at(-1)[0])?.time).toBe(time);
        } catch (error) {
          if (error !== TOO_LARGE) throw error;
          expect(limit).toBeLessThan(100_000);
          ring.abort();
        }
        gone += Math.max(0, ring.calls - keep);
        ring.expire(keep, Infinity);
        expect(ring.calls).toBe(written.length - gone);
      }
      for (const [index, [position, data]] of written.entries()) {
        const entry = ring.open(position);
        expect(entry && [entry.fields(), entry.shared()]).toEqual(index < gone ? undefined : [data, data]);
      }
      ring.shrinkTo(0);
      expect([ring.bytes, ring.calls]).toEqual([0, 0]);
    }),
    { seed: 15, numRuns: 60 },
  );
});
