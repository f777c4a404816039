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

test('docs/reference/notices.md has each notice under its code, and quotes no other', () => {
  expect(noticeProblems(ROOT, RELAYS)).toEqual([]);
});

test('a missing notice or code, a wrong code, a loose or stale quote and words from elsewhere are found', () => {
  const [a, b] = ['packages/a/src/a.ts', 'packages/a/src/b.ts'];
  const root = project({
    [a]: `
      notice('port', \`the port \${port} is \` + 'in use today');
      warn('disk', full ? 'the disk is full' : 'the disk is gone');
      warn('port', 'this disk is full');
      reportFault('a flush', error);
      reportFault('a nap', error);
      warn('line', words);`,
    [b]: `function why() { return 'the line is dead'; } warn('line', why());`,
    'packages/core/src/diagnostics/notice-codes.ts': `type NoticeCode = 'port' | 'disk' | 'line' | 'fault';`,
    'docs/reference/notices.md': [
      '| `port` | `port … is in use` | `the line is dead` |',
      '| `disk` | `disk is full`, `is gone` | wait |',
      '| `moon` | `the moon is down` | wait |',
      '| `a flush` | report it |',
    ].join('\n'),
  });
  expect(noticeProblems(root, { [b]: { [b]: ['why', 'renamed'] } })).toEqual([
    `${a} prints what the page lacks under disk: the disk is gone`,
    `${a} prints what the page lacks under port: this disk is full`,
    `${a} prints what the page lacks under fault: a nap`,
    `${a} prints words from an unknown place`,
    `${b} prints what the page lacks: the line is dead`,
    `${b} has no sentence in renamed`,
    'the page lacks the code line',
    'the page has a code that the source lacks: moon',
    'the page quotes what nothing prints: the moon is down',
  ]);
});
