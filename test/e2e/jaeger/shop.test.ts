import { expect, it, vi } from 'vitest';
import { launch, launchScript, ROOT } from '../../support/child.ts';
import { startJaeger, startRealCollector } from '../../support/jaeger.ts';
import { outline, type Span } from '../../support/otlp.ts';

const WAIT = { timeout: 60_000, interval: 200 };
const FAILED_ORDER = [
  'POST',
  '  Checkout.placeOrder',
  '    Catalog.price',
  '    Catalog.price',
  '    Checkout.pay',
  '      POST',
  '        POST',
  '          Payments.charge',
  '            FraudCheck.score',
  '            Bank.authorize',
];

/** Runs one pass of the shop, and returns the trace id on the log line of its failure. */
async function runShop(env): Promise<string> {
  const { code, stdout, stderr } = await launch(['--import', 'tsx', 'examples/shop/src/main.ts', '--once'], {
    cwd: ROOT,
    env,
  }).exited;
  expect(code, stderr).toBe(0);
  // The shop prints each log line under the trace id that the line itself carries.
  const block = stdout.split('\n\n').find((text) => text.includes('log error: Bank.authorize failed'));
  return /^trace ([\da-f]{32})/.exec(block!)![1];
}

function wholeTrace(jaeger, traceId): Promise<Span[]> {
  return vi.waitFor(async () => {
    const spans = await jaeger.trace(traceId);
    expect(outline(spans)).toEqual(FAILED_ORDER);
    return spans;
  }, WAIT);
}

it.each(['http/json', 'http/protobuf', 'grpc'] as const)(
  'shows a failed order across both services over %s',
  async (protocol) => {
    const jaeger = await startJaeger();
    const spans = await wholeTrace(jaeger, await runShop(jaeger.env(protocol)));
    const span = (name) => spans.find((one) => one.name === name)!;
    expect(span('Checkout.pay').resource['service.name']).toBe('storefront');
    expect(span('Payments.charge').resource['service.name']).toBe('payments');
    expect(span('Payments.charge')).toMatchObject({
      status: { code: 2 },
      attributes: { 'error.type': 'BankOfflineError' },
      events: [],
    });
    expect(span('Payments.charge').attributes['callsight.args.charge']).toContain('"cardToken":"[redacted]"');
    expect(span('FraudCheck.score').status.code).toBeUndefined();
    expect(span('Bank.authorize').events.find((event) => event.name === 'exception')!.attributes).toMatchObject({
      'exception.type': 'BankOfflineError',
      'exception.stacktrace': expect.stringMatching(/payments\.ts[\s\S]*Caused by: Error: connection timed out/),
    });
  },
);

it('shows that order whole at ratio 0, under the id of its log line, and no ordinary one', async () => {
  const jaeger = await startJaeger();
  const spans = await wholeTrace(jaeger, await runShop({ ...jaeger.env(), CALLSIGHT_SAMPLING: '0' }));
  expect(spans.find((span) => span.name === 'Bank.authorize')!.attributes['callsight.kept']).toBe('error');
  expect((await jaeger.traces('storefront')).filter((span) => /search|restock/.test(span.name))).toEqual([]);
  expect((await jaeger.traces('payments')).some((span) => span.attributes['callsight.kept'] === 'slow')).toBe(true);
});

it.each(['http/json', 'http/protobuf', 'grpc'] as const)(
  'gives a Collector right metrics and logs over %s',
  async (protocol) => {
    const jaeger = await startJaeger();
    const collector = await startRealCollector(jaeger);
    const traceId = await runShop(collector.env(protocol));
    const spans = await wholeTrace(jaeger, traceId);
    await vi.waitFor(async () => {
      const samples = await collector.metrics();
      const total = (name, fn) =>
        samples
          .filter((one) => one.name === name && one.labels.code_function_name === fn)
          .reduce((sum, one) => sum + one.value, 0);
      expect(total('callsight_call_duration_seconds_count', 'Checkout.placeOrder')).toBe(4);
      expect(total('callsight_call_duration_seconds_sum', 'FraudCheck.score')).toBeGreaterThan(0.32);
      expect(total('callsight_call_errors_total', 'Payments.charge')).toBe(1);
      expect(total('callsight_policy_outcomes_total', 'Catalog.price')).toBe(6);
      expect(
        samples.filter(
          (one) => one.name === 'callsight_call_active' && one.labels.code_function_name === 'Checkout.pay',
        ),
      ).toMatchObject([{ value: 0 }]);
      expect(collector.logs().filter((log) => log.body === 'order placed')).toHaveLength(3);
      expect(collector.logs().filter((log) => log.body === 'Bank.authorize failed')).toMatchObject([
        {
          severityText: 'error',
          traceId,
          spanId: spans.find((span) => span.name === 'Bank.authorize')!.spanId,
          attributes: { 'exception.type': 'BankOfflineError' },
        },
      ]);
    }, WAIT);
  },
);

it.each(['http/json', 'grpc'] as const)(
  'delivers over %s every span made while Jaeger was stopped',
  async (protocol) => {
    const jaeger = await startJaeger({ disk: true });
    const child = launchScript(
      `import { createInterface } from 'node:readline';
    import { observe } from 'callsight';
    import { start } from 'callsight/node';
    const callsight = start({ serviceName: 'steady' });
    const work = observe(function work() {}, { attributes: (i) => ({ i }) });
    let made = 0;
    for await (const phase of createInterface(process.stdin)) {
      for (let i = 0; i < 200; i++) work(made++);
      while (phase !== 'down' && callsight.stats().spans.waiting > 0) await new Promise((resolve) => setTimeout(resolve, 50));
      console.log(phase + ' done');
    }`,
      '',
      jaeger.env(protocol),
    );
    const phase = (name) => child.process.stdin!.write(`${name}\n`) && child.printed(new RegExp(`${name} done`));
    await phase('before');
    await jaeger.stop();
    await phase('down');
    await child.printed(/callsight: (nothing is listening|the connection)/);
    await jaeger.restart();
    await phase('after');
    await vi.waitFor(async () => {
      const numbers = (await jaeger.traces('steady')).map((span) => span.attributes.i).sort((a, b) => a - b);
      expect(numbers).toEqual(Array.from({ length: 600 }, (_, index) => index));
    }, WAIT);
  },
);
