import { expect, test, vi } from 'vitest';
import { callsight } from '../../integration/cli/run.ts';
import { startDriven } from '../../integration/config/driven.ts';
import { startJaeger } from '../../support/jaeger.ts';

const probabilistic = (param: number) => ({ type: 'probabilistic', param });
const operation = (name: string, param: number) => ({ operation: name, ...probabilistic(param) });

test('each kind of strategy that real Jaeger serves is read as its file means it', async () => {
  const jaeger = await startJaeger({
    strategies: {
      default_strategy: { ...probabilistic(0.5), operation_strategies: [operation('health', 0)] },
      service_strategies: [
        { service: 'off', ...probabilistic(0) },
        { service: 'own', ...probabilistic(0.2), operation_strategies: [operation('pay', 1)] },
        { service: 'limited', type: 'ratelimiting', param: 5, operation_strategies: [operation('pay', 0.7)] },
        { service: 'closed', type: 'ratelimiting', param: 0 },
      ],
    },
  });
  const ruleOf = async (service: string, name: string) => {
    const file = `{ serviceName: ${service}, sampling: { default: 1%, remote: '${jaeger.samplingUrl}' } }`;
    const { stdout, stderr } = await callsight(['check', '--explain', name], { 'callsight.yaml': file });
    expect(stderr).toBe('');
    const [ratio, perSecond] = stdout
      .split('\n')
      .slice(1, 3)
      .map((line) => line.trim().split(/ {2,}/));
    return [ratio?.[1], perSecond?.[1], ratio?.[2]];
  };
  const [byDefault, byOperation] = ["Jaeger's default strategy", "Jaeger's strategy for this operation"];

  expect(await ruleOf('unlisted', 'f')).toEqual(['50%', 'no limit', byDefault]);
  expect(await ruleOf('unlisted', 'health')).toEqual(['0%', 'no limit', byOperation]);
  expect(await ruleOf('off', 'f')).toEqual(['0%', 'no limit', byDefault]);
  expect(await ruleOf('own', 'f')).toEqual(['20%', 'no limit', byDefault]);
  expect(await ruleOf('own', 'pay')).toEqual(['100%', 'no limit', byOperation]);
  expect(await ruleOf('limited', 'f')).toEqual(['100%', '5', byDefault]);
  expect(await ruleOf('limited', 'pay')).toEqual(['70%', '5', byOperation]);
  expect(await ruleOf('closed', 'f')).toEqual(['100%', '0', byDefault]);

  // With no operations anywhere, Jaeger answers in another shape.
  await jaeger.setStrategies({ default_strategy: probabilistic(0) });
  expect(await ruleOf('own', 'pay')).toEqual(['0%', 'no limit', byDefault]);
  await jaeger.setStrategies({ default_strategy: { type: 'ratelimiting', param: 2 } });
  expect(await ruleOf('own', 'pay')).toEqual(['100%', '2', byDefault]);
});

test("an edit of Jaeger's strategies file changes a function's rate in a running app", async () => {
  const jaeger = await startJaeger({ strategies: { default_strategy: probabilistic(0) } });
  const app = await startDriven({
    ...jaeger.env(),
    OTEL_SERVICE_NAME: 'shop',
    CALLSIGHT_SAMPLING: `{ remote: '${jaeger.samplingUrl}', remoteInterval: 200ms }`,
  });
  const traced = async (name: string) => {
    const round = await app.call(name);
    return (await jaeger.traces('shop')).filter(({ attributes }) => attributes.round === round).length;
  };
  const reaches = (name: string, count: number) => vi.waitUntil(async () => (await traced(name)) === count, 60_000);

  await reaches('pay', 0);
  const shop = { service: 'shop', ...probabilistic(0), operation_strategies: [operation('pay', 1)] };
  await jaeger.setStrategies({ service_strategies: [shop] });
  await reaches('pay', 20);
  expect(await traced('browse')).toBe(0);

  await jaeger.stop();
  await app.child.printed(/no sampling strategy from .* The rules in force stay/);
  await jaeger.restart();
  await jaeger.setStrategies({ default_strategy: { type: 'ratelimiting', param: 2 } });
  await reaches('browse', 2);
});
