import { expect, test } from 'vitest';
import { launchScript } from '../../support/child.ts';
import { startJaeger } from '../../support/jaeger.ts';

// Jaeger suspects only a child that is shorter than its parent, and so could have fitted inside it.
const OUTLIVED = `
  import { setTimeout as sleep } from 'node:timers/promises';
  import { observe } from 'callsight';
  import { start } from 'callsight/node';
  start();
  const child = observe(function child() { return sleep(20); });
  await observe(async function parent() { await sleep(1000); void child(); })();`;

test('Jaeger sees no clock skew in a child that outlives its parent, unless the ip attribute is blanked', async () => {
  const jaeger = await startJaeger();
  const warningsOf = async (service: string, attributes: string): Promise<string[]> => {
    const env = { OTEL_SERVICE_NAME: service, OTEL_RESOURCE_ATTRIBUTES: attributes, OTEL_METRICS_EXPORTER: 'none' };
    await launchScript(OUTLIVED, jaeger.url, env).exited;
    const [span] = await jaeger.waitForTrace(service, (spans) => spans.length === 2);
    return jaeger.warnings(span.traceId);
  };
  expect(await warningsOf('usual', '')).toEqual([]);
  expect(await warningsOf('blanked', 'ip=')).toEqual([expect.stringContaining('clock skew')]);
});
