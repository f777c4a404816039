import { expect, it } from 'vitest';
import { besideSdk } from '../sampling/sdk.ts';

it.each([
  ['rules alone', 'createSampling(options); register({ spanProcessors: [into(spans)] });'],
  ['the sampler and the processor', 'registerWhole(options);'],
])("places calls under the user's SDK with %s", async (_, setUp) => {
  const { result, stderr } = await besideSdk(`
    const options = { limits: { lateCalls: 1 } };
    ${setUp}
    const [one, two] = ['one', 'two'].map((name) => manual(name, traceHeaders));
    class Jobs {
      handle(headers) { manual('query'); }
      batch(list) {}
    }
    const { handle, batch } = Jobs.prototype;
    const later = fn('main', () => {
      fn('job', () => manual('step'), { root: true })();
      observe(handle, { parent: (headers) => headers })(one);
      fn('unmarked', undefined, { parent: () => undefined })();
      observe(batch, { links: (list) => list })([one, two]);
      attempt(() => fn('dropped', boom, { parent: (headers) => headers, sample: 0 })(two));
      return capture();
    })();
    for (const name of ['mail', 'tick']) later(fn(name));
    manual('listen', capture)(fn('message', undefined, { spanKind: 'consumer' }));
    report(edges(spans));`);
  expect(result).toEqual([
    'handle > query',
    'job > step',
    'job ~ main',
    'listen',
    'main',
    'main > batch ~ one ~ two',
    'main > mail',
    'message ~ listen',
    'one',
    'one > handle',
    'tick ~ main',
    'two',
    'two > dropped',
    'unmarked ~ main',
  ]);
  expect(stderr).toBe('');
});

it("holds other instrumentations' spans to the same bounds, with their children and their headers", async () => {
  const { result } = await besideSdk(`
    registerWhole({ limits: { lateCalls: 1 } });
    const later = fn('main', capture)();
    later(() => manual('process', undefined, { kind: 4 }));
    later(() => manual('first'));
    const headers = later(() => manual('second', () => { manual('child'); fn('call')(); return traceHeaders(); }));
    const { traceId, spanId } = spans.at(-1).spanContext();
    report([edges(spans), new Set(spans.map((span) => span.spanContext().traceId)).size, headers.traceparent === '00-' + traceId + '-' + spanId + '-01']);`);
  expect(result).toEqual([
    ['main', 'main > first', 'process ~ main', 'second > call', 'second > child', 'second ~ main'],
    3,
    true,
  ]);
});
