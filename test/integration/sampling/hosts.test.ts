import { expect, it } from 'vitest';
import { besideSdk } from './sdk.ts';

it('loses no signal to a fault in another', async () => {
  const { result, stderr } = await besideSdk(`
    register({ spanProcessors: [into(spans)] });
    const measured = [];
    const meterWith = (fault) => new Proxy({}, { get: (_, method) => (name, options) => {
      fault('create', name, options);
      const take = () => { fault('use', name); measured.push(name.split('.').at(-1)); };
      return { record: take, add: take, addCallback() {} };
    } });
    function round(getMeter) {
      metrics.disable();
      metrics.setGlobalMeterProvider({ getMeter });
      attempt(fn('work', boom));
      return [spans.splice(0).length, ...measured.splice(0)];
    }
    const result = {
      noIntegers: round(() => meterWith((_, name, options) => options?.valueType === ValueType.INT && boom())),
      noHistogram: round(() => meterWith((step, name) => step === 'create' && name.endsWith('duration') && boom())),
      badCounter: round(() => meterWith((step, name) => step === 'use' && name.endsWith('errors') && boom())),
      noMeter: round(boom),
    };
    for (const [name, getTracer] of [['noTracer', boom], ['badTracer', () => ({ startSpan: boom })]]) {
      trace.disable();
      trace.setGlobalTracerProvider({ getTracer });
      result[name] = round(() => meterWith(() => {}));
    }
    report(result);`);
  expect(result).toEqual({
    noIntegers: [1, 'duration', 'errors'],
    noHistogram: [1, 'errors'],
    badCounter: [1, 'duration'],
    noMeter: [1],
    noTracer: [0, 'duration', 'errors'],
    badTracer: [0, 'duration', 'errors'],
  });
  expect(stderr.match(/(?<=callsight: ).*(?= failed)/g)).toEqual([
    'the metric callsight.call.duration',
    'the metric callsight.call.errors',
    'the registered meter provider',
    'the registered tracer provider',
    'an observer',
  ]);
});

it('traces and rescues with neither WeakRef nor process', async () => {
  const { result, stderr } = await besideSdk(
    `const { sampler, processor } = createSampling({ default: 0 });
    trace.setGlobalTracerProvider(new TracerProvider({ sampler, spanProcessors: [processor(into(spans))] }));
    const later = fn('request', () => { for (let n = 0; n < 50; n++) fn('step')(); return context.active(); })();
    attempt(() => context.with(later, fn('late', boom)));
    report([spans.length, Math.abs(ms(spans[0].startTime) - Date.now()) < 60_000]);`,
    `await register({ spanProcessors: [into([])] }).shutdown();
    trace.disable();
    delete globalThis.WeakRef;
    delete globalThis.process;`,
  );
  expect({ result, stderr }).toEqual({ result: [52, true], stderr: '' });
});

const FAKE =
  "const clock = (await import('@sinonjs/fake-timers')).install({ now: 1e12, toFake: ['Date', 'performance', 'hrtime'] });";

it.each([
  ['before callsight loads', FAKE, ''],
  ['in the middle of a trace', '', FAKE],
])('gives spans their real times when the clocks are faked %s', async (_, before, during) => {
  const { result } = await besideSdk(
    `registerWhole({});
    await fn('outer', () => tracer.startActiveSpan('request', async (request) => {
      ${during}
      const query = tracer.startSpan('query');
      await fn('inner', () => sleep(30))();
      clock.tick(3_600_000);
      query.addEvent('row').end();
      tracer.startSpan('given', { startTime: 1.5e12 }).end(1.6e12);
      request.end();
      clock.uninstall();
    }))();
    const times = spans.map((span) => [span.name, [span.startTime, ...span.events.map((event) => event.time), span.endTime].map(ms)]);
    report({ ...Object.fromEntries(times), now: Date.now(), origin: performance.timeOrigin });`,
    before,
  );
  const { origin, outer, request, query, inner, given, now } = result;
  const order = [origin, outer[0], request[0], query[0], inner[0], inner[1], query[2], request[1], outer[1], now + 50];
  expect(order).toEqual(order.toSorted((a, b) => a - b));
  expect(inner[1] - inner[0]).toBeGreaterThan(25);
  expect([query[1] >= query[0], query[1] <= query[2], given]).toEqual([true, true, [1.5e12, 1.6e12]]);
});

it('follows a step of the wall clock, in a trace that lives through it too', async () => {
  // The stand-in has to pass for the engine's own function, since any other is taken for a fake.
  const { result } = await besideSdk(
    `registerWhole({});
    await fn('root', async () => {
      fn('before')();
      step = 3_600_000;
      await sleep(1100);
      for (let n = 0; n < 3; n++) fn('new trace', undefined, { root: true })();
      fn('after')();
    })();
    report(Object.fromEntries(spans.map((span) => [span.name, [Math.round((ms(span.endTime) - real()) / 3_600_000) + 0, ms(span.duration) < 60_000]])));`,
    `let step = 0;
    const [real, text] = [Date.now, Function.prototype.toString];
    Date.now = () => real() + step;
    Function.prototype.toString = function () { return text.call(this === Date.now ? real : this); };`,
  );
  expect(result).toEqual({ before: [0, true], 'new trace': [1, true], after: [1, true], root: [1, true] });
});
