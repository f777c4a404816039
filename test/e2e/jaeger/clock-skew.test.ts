import { expect, test } from 'vitest';
import { type Jaeger, startJaeger } from '../../support/jaeger.ts';
import { startBooks } from './books.ts';

async function warningsByTrace(jaeger: Jaeger, service: string): Promise<string[][]> {
  const ids = new Set((await jaeger.traces(service)).map(({ traceId }) => traceId));
  // Jaeger's memory storage keeps the warnings of that search, and adds them again.
  return Promise.all([...ids].map(async (id) => [...new Set(await jaeger.warnings(id))]));
}

test('Express traces from one process have no warning', async () => {
  const jaeger = await startJaeger();
  const books = await startBooks(1, jaeger.env());
  for (let id = 0; id < 50; id++) await books.get(`/books/${id}`);
  await books.get('/books/Error');
  await books.stop();

  expect((await jaeger.traces('books')).filter(({ name }) => name === 'find')).toHaveLength(51);
  expect(await warningsByTrace(jaeger, 'books')).toEqual(Array(51).fill([]));
});

test("it is callsight's resource that keeps Jaeger from warning of a span that outlasts its parent", async () => {
  const jaeger = await startJaeger();
  const books = await startBooks(1, jaeger.env());
  await books.get('/books/1');
  await books.stop();
  const [{ resource }] = await jaeger.waitForTrace('books');

  const send = async (traceId: string, values: object) => {
    const attributes = Object.entries(values).map(([key, value]) => ({ key, value: { stringValue: String(value) } }));
    const now = Date.now();
    const times = (from, to) => ({ startTimeUnixNano: `${now - from}000000`, endTimeUnixNano: `${now - to}000000` });
    const spans = [
      { traceId, spanId: 'a'.repeat(16), name: 'parent', ...times(100, 50) },
      { traceId, spanId: 'b'.repeat(16), parentSpanId: 'a'.repeat(16), name: 'child', ...times(60, 40) },
    ];
    const body = JSON.stringify({ resourceSpans: [{ resource: { attributes }, scopeSpans: [{ spans }] }] });
    await fetch(`${jaeger.url}/v1/traces`, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  };
  await send('1'.repeat(32), { ...resource, 'service.name': 'with' });
  await send('2'.repeat(32), { 'service.name': 'without' });

  expect(await warningsByTrace(jaeger, 'with')).toEqual([[]]);
  expect(await warningsByTrace(jaeger, 'without')).toEqual([[expect.stringContaining('clock skew')]]);
});
