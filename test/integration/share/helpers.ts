import { expect } from 'vitest';
import type { Span } from '../../support/otlp.ts';

export const WAIT = { timeout: 30_000, interval: 50 };

/** The start of a program. `part` continues an unsampled trace, and fails if it is told to. */
export const head = (sampling = '') => `import { observe } from 'callsight';
  import { start } from 'callsight/node';
  const callsight = start({ sampling: { default: 0, ${sampling} } });
  const part = observe((id, fails) => { if (fails) throw new Error('planned'); },
    { name: 'part', log: false, parent: (id) => ({ traceparent: '00-' + id + '-1111111111111111-00' }) });
  const fail = (id) => { try { part(id, true); } catch {} };
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const until = async (done) => { while (!done(callsight.stats().share)) await sleep(10); };
`;

export const idOf = (number: number): string => number.toString(16).padStart(32, 'a');

export const noticesIn = ({ stderr }: { stderr: string }): string[] =>
  stderr.split('\n').filter((line) => line.startsWith('callsight:'));

export function expectNoRepeats(spans: Span[]): void {
  expect(new Set(spans.map((span) => span.spanId)).size).toBe(spans.length);
}
