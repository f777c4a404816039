import { expect, it } from 'vitest';
import { besideSdk } from './sdk.ts';

it.each([
  ['no processor was made', ''],
  ['its processor was made and left out', 'sampling.processor(into([]));'],
])('the sampler samples by the rules and names what is missing, when %s', async (_, extra) => {
  const { result, stderr } = await besideSdk(`
    const sampling = createSampling({ rules: [{ match: 'muted*', ratio: 0 }, { match: 'half', ratio: 0.5 }] });
    ${extra}
    register({ sampler: sampling.sampler, spanProcessors: [into(spans)] });
    manual('request', fn('pay', () => manual('query')));
    manual('muted span', fn('under a muted span'));
    fn('muted call', () => manual('under a muted call'))();
    const tree = edges(spans.splice(0));
    for (let n = 0; n < 2000; n++) fn('half')();
    report({ tree, half: spans.length });`);
  expect(result.tree).toEqual(['pay > query', 'request', 'request > pay']);
  expect(Math.abs(result.half - 1000)).toBeLessThan(150);
  expect(stderr).toMatch(/^callsight: .*without its processor.*sampling\.processor\(\) \[sampler-alone\]\n$/);
});

it('gives each processor of a provider each span once, and another provider only its own', async () => {
  const { result, stderr } = await besideSdk(`
    const { sampler, processor } = createSampling({ default: 0 });
    const [a, b, other, next] = [[], [], [], []];
    const sdk = register({ sampler, spanProcessors: [processor(into(a)), processor(into(b))] });
    const second = new TracerProvider({ sampler, spanProcessors: [processor(into(other))] }).getTracer('second');
    fn('fine', () => manual('fine query'))();
    attempt(fn('pay', () => { manual('query'); second.startSpan('elsewhere').end(); boom(); }));
    fn('stuck', () => new Promise(() => {}), { sample: 1 })();
    await sdk.shutdown();
    trace.disable();
    trace.setGlobalTracerProvider(new TracerProvider({ sampler, spanProcessors: [processor(into(next))] }));
    fn('again', undefined, { sample: 1 })();
    report([a, b, other, next].map(names));`);
  expect(result).toEqual([['query', 'pay', 'stuck'], ['query', 'pay', 'stuck'], ['elsewhere'], ['again']]);
  expect(stderr).toBe('');
});

it("loses no span when the processor sits under a sampler of the user's that turned down the probe", async () => {
  const { result } = await besideSdk(`
    const sampler = { shouldSample: (_, id, name) => ({ decision: name.startsWith('callsight') ? 0 : 2 }) };
    register({ sampler, spanProcessors: [createSampling().processor(into(spans))] });
    fn('first', fn('inner'))();
    fn('second')();
    report(edges(spans));`);
  expect(result).toEqual(['first', 'first > inner', 'second']);
});

it('the active span inside a call ends up as an SDK span does, whichever methods are called', async () => {
  const { result, stderr } = await besideSdk(`
    import * as fc from 'fast-check';
    import assert from 'node:assert/strict';
    registerWhole({});
    const PAST = 1.6e12;
    const time = fc.constantFrom(undefined, PAST, new Date(PAST + 1), [PAST / 1000, 5e6]);
    const value = fc.constantFrom(1, 0.5, true, 'text', 'long '.repeat(1000), [], Array(80).fill(2), ['long '.repeat(100)], undefined);
    const key = fc.constantFrom('a', 'b');
    const attributes = fc.dictionary(key, value.filter((one) => one !== undefined), { noNullPrototype: true });
    const link = fc.record({ context: fc.constant({ traceId: '1'.repeat(32), spanId: '2'.repeat(16), traceFlags: 1 }), attributes });
    const error = Object.assign(new RangeError('far'), { stack: 'RangeError: far' + '\\n    at step (/srv/app/index.js:1:1)'.repeat(60) });
    const call = (method, ...args) => fc.tuple(fc.constant(method), ...args);
    const step = fc.oneof(
      call('setAttribute', key, value),
      call('setAttributes', attributes),
      call('addEvent', key, attributes, time),
      call('addEvent', key, time),
      call('addLink', link),
      call('addLinks', fc.array(link, { maxLength: 2 })),
      call('setStatus', fc.record({ code: fc.nat(2), message: fc.constantFrom(undefined, 'why') })),
      call('updateName', key),
      call('recordException', fc.constantFrom(error, 'words', '', { name: 'Odd', message: 'plain' }, { code: 7 }), time),
      call('end', fc.constantFrom(undefined, 4e12)),
    );
    const given = (at) => (Math.abs(ms(at) - Date.now()) < 60_000 ? 'now' : ms(at));
    const view = ({ name, status, attributes: { a, b }, events, links, endTime }) => JSON.parse(JSON.stringify({
      name, status, a, b, end: given(endTime),
      events: events.map((event) => [event.name, given(event.time), event.attributes ?? {}]),
      links: links.map((one) => [one.context, one.attributes ?? {}]),
    }));
    const plain = [];
    const reference = new TracerProvider({ spanProcessors: [into(plain)] }).getTracer('reference');
    let runs = 0;
    await fc.assert(fc.property(fc.array(step, { maxLength: 8 }), (steps) => {
      const play = (span) => steps.map(([method, ...args]) => [span[method](...args) === span, span.isRecording(), span.name]);
      const theirs = reference.startSpan('f');
      assert.deepEqual(fn('f', () => play(trace.getActiveSpan()))(), play(theirs));
      theirs.end();
      assert.deepEqual(view(spans.pop()), view(plain.pop()));
      runs++;
    }), { seed: 7, numRuns: 300 });

    attempt(fn('twice', () => { trace.getActiveSpan().recordException(error); throw error; }));
    fn('secrets', () => {
      const span = trace.getActiveSpan().setAttributes({ password: 's3cr3t', late: 'x'.repeat(2000), raw: ['authorization', 's3cr3t'] });
      span.setAttribute('url', 'x '.repeat(2000) + 'password=s3cr3t').addEvent('step', { token: 's3cr3t' });
      annotate({ late: 'wins' });
    })();
    const [twice, { attributes: kept, events }] = spans;
    report({ runs, events: names(twice.events), late: kept.late, leaks: JSON.stringify([kept, events]).includes('s3cr3t') });`);
  expect(result).toEqual({ runs: 300, events: ['exception'], late: 'wins', leaks: false });
  expect(stderr).toBe('');
});

it("passes on the random flag through other instrumentations' spans, and through a rescue", async () => {
  const { result } = await besideSdk(`
    registerWhole({});
    const flags = () => traceHeaders().traceparent.slice(-2);
    const handle = fn('handle', () => [flags(), manual('query', flags), attempt(fn('fails', boom)) ?? flags()], { parent: (headers) => headers });
    const sent = ['02', '03', '00'].map((given) => handle({ traceparent: '00-' + '1'.repeat(32) + '-' + '2'.repeat(16) + '-' + given }));
    report({ sent, exported: spans.map((span) => span.spanContext().traceFlags).join('') });`);
  expect(result).toEqual({
    sent: [
      ['02', '02', '03'],
      ['03', '03', '03'],
      ['00', '00', '01'],
    ],
    exported: '333333111',
  });
});

it('goes on, with a notice, when the private parts of the SDK are not as expected', async () => {
  const { result, stderr } = await besideSdk(`
    const { AsyncLocalStorage } = await import('node:async_hooks');
    const { ROOT_CONTEXT } = await import('@opentelemetry/api');
    context.setGlobalContextManager(new (class AsyncLocalStorageContextManager {
      #store = new AsyncLocalStorage();
      _asyncLocalStorage = new AsyncLocalStorage();
      active() { return this.#store.getStore() ?? ROOT_CONTEXT; }
      with(active, work, receiver, ...args) { return this.#store.run(active, () => work.apply(receiver, args)); }
    })());
    const { sampler, processor } = createSampling({ default: 0, limits: { lateCalls: 0 } });
    const sealing = { ...into([]), onStart: (span) => Object.preventExtensions(span) };
    trace.setGlobalTracerProvider(new TracerProvider({ sampler, spanProcessors: [sealing, processor(into(spans))] }));
    const later = manual('request', fn('outer', () => { attempt(fn('inner', boom)); return capture(); }));
    later(() => manual('late', undefined, {}));
    report(edges(spans));`);
  expect(result).toEqual(['outer > inner', 'request', 'request > outer']);
  expect(stderr).toMatch(/does not keep its store where callsight expects it/);
  expect(stderr).toMatch(/do not let callsight replace spanContext/);
});
