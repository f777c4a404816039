import { expect, test } from 'vitest';
import { launchScript } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';

const FAKE = "const clock = install({ now: 0, toFake: ['Date', 'performance', 'hrtime'] });";

test.each([
  ['before', FAKE, ''],
  ['after', '', FAKE],
])('a record has the real time with fake timers installed %s callsight loads', async (_, before, after) => {
  const collector = await startCollector();
  const began = Date.now();
  const { stderr } = await launchScript(
    `import { install } from '@sinonjs/fake-timers';
    ${before}
    const callsight = (await import('callsight/node')).start();
    ${after}
    callsight.logger.info({ id: 1234567890123456789n }, 'paid');
    clock.uninstall();
    await callsight.shutdown();`,
    collector.url,
  ).exited;
  expect(stderr).toBe('');
  expect(collector.logs).toMatchObject([{ body: 'paid', attributes: { id: '1234567890123456789' } }]);
  for (const field of ['timeUnixNano', 'observedTimeUnixNano']) {
    const time = Number(BigInt(Reflect.get(collector.logs[0], field)) / 1_000_000n);
    expect(time).toBeGreaterThanOrEqual(began);
    expect(time).toBeLessThanOrEqual(Date.now());
  }
});
