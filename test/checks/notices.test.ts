import { expect, test } from 'vitest';
import { project, ROOT } from '../support/child.ts';
import { noticeProblems, type Relays } from './notices.ts';

const DELIVERY = 'packages/node/src/delivery';
const UNTRANSFORMED = { 'packages/auto/src/transform/transform.ts': ['untransformed'] };

const RELAYS: Relays = {
  'packages/core/src/diagnostics/notice.ts': {},
  'packages/auto/src/bundler/plugin.ts': UNTRANSFORMED,
  'packages/auto/src/node-hooks/hooks.ts': {
    ...UNTRANSFORMED,
    'packages/auto/src/node-hooks/load.ts': ['rewriteFile'],
  },
  'packages/node/src/libraries/instrumentations.ts': {
    'packages/node/src/libraries/versions.ts': ['whyUnsupported', 'whyNotLoaded'],
  },
  [`${DELIVERY}/main/delivery.ts`]: { [`${DELIVERY}/main/routes.ts`]: ['readPem', 'readTls'] },
  [`${DELIVERY}/reports/notices.ts`]: {
    [`${DELIVERY}/reports/notices.ts`]: ['word', 'sentences'],
    [`${DELIVERY}/reports/explain.ts`]: ['describe', 'proxyNote'],
    [`${DELIVERY}/main/delivery.ts`]: ['whyWaiting'],
  },
};

test('docs/troubleshooting.md has each notice, and quotes no other', () => {
  expect(noticeProblems(ROOT, RELAYS)).toEqual([]);
});

test('a missing notice, a loose quote, a stale quote and words from elsewhere are found', () => {
  const [a, b] = ['packages/a/src/a.ts', 'packages/a/src/b.ts'];
  const root = project({
    [a]: `
      notice('key', \`the port \${port} is \` + 'in use today');
      warn(full ? 'the disk is full' : 'the disk is gone');
      reportFault('a flush', error);
      reportFault('a nap', error);
      warn(words);`,
    [b]: `function why() { return 'the line is dead'; } warn(why());`,
    'docs/troubleshooting.md': [
      '| `port … is in use`, `a flush` | `the line is dead` |',
      '| `disk is full`, `is gone`, `the moon is down` | wait |',
    ].join('\n'),
  });
  expect(noticeProblems(root, { [b]: { [b]: ['why', 'renamed'] } })).toEqual([
    `${a} prints what the page lacks: the disk is gone`,
    `${a} prints what the page lacks: a nap`,
    `${a} prints words from an unknown place`,
    `${b} prints what the page lacks: the line is dead`,
    `${b} has no sentence in renamed`,
    'the page quotes what nothing prints: the moon is down',
  ]);
});
