import { expect, onTestFinished, test } from 'vitest';
import { launch, ROOT } from '../../support/child.ts';
import { startJaeger } from '../../support/jaeger.ts';
import type { Span } from '../../support/otlp.ts';

const priceAt = (param: number) => ({
  default_strategy: {
    type: 'probabilistic',
    param: 1,
    operation_strategies: [{ operation: 'Catalog.price', type: 'probabilistic', param }],
  },
});

test("an edit of Jaeger's strategies file changes a function's rate in the running shop", async () => {
  const jaeger = await startJaeger({ strategies: priceAt(1) });
  const shop = launch(['--import', 'tsx', 'examples/shop/src/main.ts'], {
    cwd: ROOT,
    env: {
      ...jaeger.env(),
      CALLSIGHT_DASHBOARD: '0',
      CALLSIGHT_SAMPLING: `{ remote: ${new URL(jaeger.samplingUrl).host}, remoteInterval: 1s }`,
    },
  });
  const close = () => {
    shop.process.kill('SIGTERM');
    return shop.exited;
  };
  onTestFinished(async () => void (await close()));

  // An order's span ends after those of its prices, so a trace that has it has them too, if there are any.
  const orderAfter = (time: number, priced: boolean) => (spans: Span[]) =>
    spans.some(({ name, start }) => name === 'Checkout.placeOrder' && start > BigInt(time) * 1_000_000n) &&
    spans.some(({ name }) => name === 'Catalog.price') === priced;

  await jaeger.waitForTrace('storefront', orderAfter(0, true));
  await jaeger.setStrategies(priceAt(0));
  const thinned = await jaeger.waitForTrace('storefront', orderAfter(Date.now(), false));
  expect(thinned.map(({ name }) => name)).toContain('Checkout.pay');
  await jaeger.setStrategies(priceAt(1));
  await jaeger.waitForTrace('storefront', orderAfter(Date.now(), true));
  expect(await close()).toMatchObject({ code: 0, stderr: expect.not.stringContaining('no sampling strategy') });
});
