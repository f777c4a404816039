import { expect, it } from 'vitest';
import { launch, project } from '../../support/child.ts';

const APP = `
  import { observe } from 'callsight';
  import { start } from 'callsight/node';
  const rules = Array.from({ length: 1000 }, (_, n) => ({ when: { tenant: n }, ratio: 0, perSecond: 1 }));
  // One rule for each of some functions, so that no two of those have the same list.
  rules.push(...Array.from({ length: 500 }, (_, n) => ({ match: 'f' + n, when: { plan: 'free' }, ratio: 0 })));
  start({ sampling: { default: 0, rules } });
  const all = Array.from({ length: 2000 }, (_, n) => observe(() => {}, { name: 'f' + n, attributes: (tenant) => ({ tenant }) }));
  for (let tenant = 0; tenant < 100; tenant++) for (const one of all) one(tenant);`;

it('1,500 rules with a when over 2,000 functions fit in a small heap, while 200,000 pairs of them are used', async () => {
  const env = { OTEL_TRACES_EXPORTER: 'none', OTEL_METRICS_EXPORTER: 'none', OTEL_LOGS_EXPORTER: 'none' };
  const { code, stderr } = await launch(['--max-old-space-size=100', 'main.mjs'], {
    cwd: project({ 'main.mjs': APP }),
    env,
  }).exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
});
