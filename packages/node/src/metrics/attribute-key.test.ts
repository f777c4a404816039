import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { hashAttributes } from './attribute-key.ts';

const require = createRequire(import.meta.url);
const official = require(join(dirname(require.resolve('@opentelemetry/sdk-metrics')), 'utils.cjs')).hashAttributes;

it("gives the SDK's own key, before and after it has forgotten", async () => {
  const value = fc.constantFrom(
    'a',
    'b',
    '1',
    1,
    0,
    -0,
    Number.NaN,
    true,
    null,
    undefined,
    'x'.repeat(300),
    ['a'],
    ['b'],
  );
  const entries = fc.array(fc.tuple(fc.constantFrom('a', 'b', 'c', '1'), fc.oneof(value, fc.integer())), {
    maxLength: 6,
  });
  await fc.assert(
    fc.property(entries, (given) => {
      expect(hashAttributes(Object.fromEntries(given))).toBe(official(Object.fromEntries(given)));
    }),
    { seed: 24, numRuns: 20_000 },
  );
});
