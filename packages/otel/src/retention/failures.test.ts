import { setErrorPolicy } from '@callsight/core/internal';
import * as fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { attempt, fn, record } from '../fixtures/harness.ts';
import { RescueBudget } from './rescue-budget.ts';

describe('the budget', () => {
  it('always has room for a rare type of error among floods, and keeps its rate', async () => {
    const property = fc.property(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 100, max: 900 }), (floods, gap) => {
      const budget = new RescueBudget();
      const find = {};
      let granted = 0;
      for (let time = 0; time < 5000; time++) {
        for (let flood = 0; flood < floods; flood++)
          granted += Number(budget.take({ group: find, member: '', type: `Flood${flood}` }, 100, time));
        if (time % gap === 50)
          expect(budget.take({ group: find, member: '', type: 'TypeError' }, 100, time)).toBe(true);
      }
      expect(granted).toBeGreaterThan(450);
      expect(granted).toBeLessThanOrEqual(700);
    });
    await fc.assert(property, { seed: 13, numRuns: 30 });
  });

  it('is asked again each time a later call throws the same error', () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const { named } = record({ default: 0, limits: { rescuesPerSecond: 2, lateCalls: 0, heldPerTrace: 0 } });
    const error = new Error('cached');
    const get = fn('get', () => {
      throw error;
    });
    fn('loop', () => {
      for (let round = 0; round < 200; round++) attempt(get);
    })();
    expect(named('get').length).toBeGreaterThan(1);
    expect(named('get').length).toBeLessThan(50);
  });

  it('does not let a function with ever new types hide another function', () => {
    const budget = new RescueBudget();
    const noisy = {};
    for (let time = 0; time < 3000; time++) {
      budget.take({ group: noisy, member: '', type: `Error${time}` }, 100, time);
      if (time % 200 === 0) expect(budget.take({ group: {}, member: '', type: 'Error' }, 100, time)).toBe(true);
    }
  });
});

describe("errors: 'escaped'", () => {
  const inner = fn('inner', () => {
    throw new TypeError('boom');
  });
  const escaped = (sampling) => {
    setErrorPolicy({ errors: 'escaped' });
    onTestFinished(() => setErrorPolicy({}));
    return record(sampling);
  };

  it('rescues only a failure that leaves the outermost call, and counts them all', () => {
    const { edges, counted } = escaped({ default: 0 });
    fn('catches', () => attempt(inner))();
    attempt(fn('throws', inner));
    expect(edges()).toEqual(['throws (error)', 'throws > inner']);
    expect(counted('inner').errors).toBe(2);
  });

  it('leaves a caught failure its status in a sampled trace', () => {
    const { named } = escaped({});
    fn('catches', () => attempt(inner))();
    expect(named('inner')).toMatchObject([{ status: { code: 2 }, attributes: { 'error.type': 'TypeError' } }]);
  });

  it('rescues a failure that leaves a call that came too late for the trace of its loop', () => {
    const { edges } = escaped({ default: 0, limits: { lateCalls: 1 } });
    const handle = fn('handle', inner, { spanKind: 'consumer' });
    fn('loop', () => [attempt(handle), attempt(handle)])();
    expect(edges()).toEqual(['handle (error)', 'handle > inner']);
  });

  it('rescues a failure that leaves a root, although the loop around it catches it', () => {
    const { edges } = escaped({ default: 0 });
    fn('loop', () => attempt(fn('job', inner, { root: true })))();
    expect(edges()).toEqual(['job (error)', 'job > inner']);
  });
});
