import { expect, it } from 'vitest';
import { launchScript } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { expectEachOnce, HEAD, notices } from './helpers.ts';

async function run(source, env = {}) {
  const collector = await startCollector();
  const outcome = await launchScript(`${HEAD} ${source}`, collector.url, env).exited;
  expect(outcome.code).toBe(0);
  return { outcome, spans: collector.spans };
}

const DIVE = `function dive() { try { dive(); } catch {} if (left-- > 0) leaf(); }
  let left = 3000;
  const leaf = observe(function leaf() {}, { log: false });`;

it('keeps the resource when the first spans end where the stack has run out', async () => {
  const { spans } = await run(`start({ serviceName: 'deep' }); ${DIVE} dive(); work(0);`);
  expect(spans.length).toBeGreaterThan(1000);
  expect(new Set(spans.map((span) => span.resource['service.name']))).toEqual(new Set(['deep']));
});

it('keeps a full batch of ordinary spans when the next ends there', async () => {
  const source = `start(); ${DIVE} leaf(); for (let i = 0; i < 198; i++) work(i); dive();`;
  const { spans } = await run(source, { OTEL_BSP_MAX_EXPORT_BATCH_SIZE: '100' });
  expectEachOnce(
    spans.filter((span) => span.name === 'work'),
    198,
  );
});

it('keeps two spans apart when one ends while the other is encoded', async () => {
  const { spans, outcome } = await run(`import { trace } from '@opentelemetry/api';
    start();
    const traceState = { serialize: observe(function serialize() { return 'a=b'; }), get() {} };
    const context = { traceId: '1'.repeat(32), spanId: '2'.repeat(16), traceFlags: 1, traceState };
    trace.getTracer('app').startSpan('linked', { links: [{ context }] }).end();`);
  expect([notices(outcome), spans.map((span) => span.name).sort()]).toEqual([[], ['linked', 'serialize']]);
});

it('hands large spans on before a batch is full', async () => {
  const { spans, outcome } = await run(`import { trace } from '@opentelemetry/api';
    const callsight = start();
    const text = 'word '.repeat(20_000);
    for (let i = 0; i < 100; i++) trace.getTracer('app').startSpan('large', { attributes: { i, text } }).end();
    // The event loop never turns, so only a span that has gone early can be exported.
    for (const until = Date.now() + 30_000; callsight.stats().spans.exported === 0 && Date.now() < until; );
    console.log(callsight.stats().spans.exported > 0);`);
  expect(outcome.stdout.trim()).toBe('true');
  expectEachOnce(spans, 100);
});
