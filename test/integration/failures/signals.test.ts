import { expect, test } from 'vitest';
import { launchScript } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';

test('spans and logs tell an abort from a timeout, pass over a redirect, and hold a shared error once', async () => {
  const collector = await startCollector();
  const source = `
    import { observe } from 'callsight';
    import { start } from 'callsight/node';
    const telemetry = start({ serviceName: 'shop', sampling: { default: { ratio: 0 } } });
    const failing = (name, error) => observe(() => Promise.reject(error), { name })().catch(() => {});
    await failing('aborted', AbortSignal.abort().reason);
    await failing('timedOut', new DOMException('slow', 'TimeoutError'));
    await failing('redirected', new Response(null, { status: 302 }));
    await observe(async function request() {
      const pending = Promise.reject(new RangeError('shared'));
      await Promise.allSettled([1, 2, 3].map(observe(async function sibling() { await pending; })));
    })();
    await telemetry.shutdown();`;
  expect((await launchScript(source, collector.url).exited).code).toBe(0);
  const failed = collector.spans.filter(({ attributes }) => attributes['error.type']);
  expect(failed.map(({ name, attributes }) => `${name} ${attributes['error.type']}`).sort()).toEqual([
    'aborted AbortError',
    ...Array(3).fill('sibling RangeError'),
    'timedOut TimeoutError',
  ]);
  expect(collector.spans.map(({ name }) => name)).not.toContain('redirected');
  expect(failed.flatMap(({ events }) => events.filter(({ name }) => name === 'exception'))).toHaveLength(3);
  expect(collector.logs.map(({ body }) => body)).toEqual(['aborted failed', 'timedOut failed', 'sibling failed']);
});
