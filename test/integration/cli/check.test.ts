import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/child.ts';
import { freePort } from '../../support/ports.ts';
import { callsight } from './run.ts';

const files = {
  'callsight.yaml': `headers: { x-key: hunter2 }
sampling:
  default: { ratio: 0.01, perSecond: 10 }
  rules:
    - { match: 'GET /health', ratio: 0 }
    - { match: 'Catalog.*', maxPerTrace: 20, keepSlowerThan: 250ms }
`,
};

test('check prints the rules of the environment and the file, and where each is from', async () => {
  const env = { CALLSIGHT_SAMPLING: '{ default: 7%, rules: [{ match: pay, ratio: 1 }], limits: { depth: 5 } }' };
  expect(await callsight(['check'], files, env)).toMatchObject({
    code: 0,
    stderr: '',
    stdout: `callsight.yaml is valid.

Rules (the first that matches wins)
  pay          ratio 100%                            CALLSIGHT_SAMPLING
  GET /health  ratio 0%                              callsight.yaml:5
  Catalog.*    maxPerTrace 20, keepSlowerThan 250ms  callsight.yaml:6

Default (ratio and perSecond apply only to a call that starts a trace)
  ratio           7%        default in CALLSIGHT_SAMPLING
  perSecond       10        default in callsight.yaml
  maxPerTrace     no limit  built in
  keepErrors      true      built in
  keepSlowerThan  off       built in
  keepRepeats     off       built in

Limits: heldPerTrace 1000, heldTotal 50000, heldBytes 67108864, depth 5, rescuesPerSecond 100, idleTimeout 30s, lateCalls 1000, spansPerTrace 50
`,
  });
});

test('check shows files and the entries of functions, and --explain those that may apply', async () => {
  const own = {
    'callsight.yaml': `functions:
  - { match: 'Cart.*', args: [id, null, sum], log: info }
  - { file: [src/old, lib], detail: off }
  - { match: '^Order', root: true }
sampling:
  rules: [{ file: src/billing, ratio: 1 }]
`,
  };
  const { stdout, stderr } = await callsight(['check'], own);
  expect(stdout).toContain('  * in src/billing  ratio 100%  callsight.yaml:6\n');
  expect(stdout).toContain(`Functions (every entry that matches applies, later over earlier)
  Cart.*             args [id, null, sum], log info  callsight.yaml:2
  * in src/old, lib  detail off                      callsight.yaml:3
`);
  expect(stderr).toContain('functions entry "^Order" in callsight.yaml:4 looks like a regular expression');
  const explained = (await callsight(['check', '--explain', 'pay'], own)).stdout;
  expect(explained).toContain('pay matches rule "*" for src/billing in callsight.yaml:6 if it is in those files');
  expect(explained).toContain('Otherwise, pay matches no rule');
  expect(explained).toMatch(/Entries of functions for pay.*\n +\* in src\/old, lib +detail off +callsight.yaml:3\n\n/);
});

test('--explain gives the source of each field', async () => {
  const env = { OTEL_TRACES_SAMPLER: 'parentbased_traceidratio', OTEL_TRACES_SAMPLER_ARG: '0.5' };
  const { code, stdout } = await callsight(['check', '--explain', 'Catalog.find', '--explain=other'], files, env);
  expect(code).toBe(0);
  expect(stdout).toContain('Catalog.find matches rule "Catalog.*" in callsight.yaml:6');
  expect(stdout).toMatch(/ratio +50% +OTEL_TRACES_SAMPLER +when it starts a trace/);
  expect(stdout).toMatch(/maxPerTrace +20 +rule "Catalog.\*" in callsight.yaml:6/);
  expect(stdout).toContain('other matches no rule');
});

test('--explain says so when Jaeger does not answer', async () => {
  const remote = `me:hunter2@127.0.0.1:${await freePort()}`;
  const { code, stdout, stderr } = await callsight(['check', '--explain', 'f'], {
    'callsight.yml': `sampling: { remote: '${remote}' }`,
  });
  expect([code, stdout]).toEqual([0, expect.stringContaining('f matches no rule')]);
  expect(stderr).toMatch(/from http:\/\/\[redacted]@127.0.0.1:\d+\/sampling: nothing is listening there/);
});

test('a rule that can never be used earns a warning', async () => {
  const rules = ['Cart.*', 'Cart.add*', 'C*', '^Order', '*'].map((match) => ({ match, ratio: 1 }));
  const { code, stderr } = await callsight(['check', 'c.json'], { 'c.json': JSON.stringify({ sampling: { rules } }) });
  expect(code).toBe(0);
  expect(stderr.trim().split('\n')).toEqual([
    'callsight: warning: rule "Cart.add*" in c.json:1 is never used, because rule "Cart.*" in c.json:1 matches first',
    'callsight: warning: rule "^Order" in c.json:1 looks like a regular expression, but only * is special in a pattern',
  ]);
});

test('--explain gives each rule with a when before the one that applies otherwise', async () => {
  const file = `sampling:
  default: { targetPerSecond: 10, minPerSecond: 1 }
  rules:
    - { match: 'GET /books/:id', when: { tenant: [acme, 'big-*'] }, ratio: 1 }
    - { match: 'GET /books/{id}', keepSlowerThan: 1s }
    - { match: 'GET /books/*', perSecond: 1, minPerSecond: 2 }
    - { match: 'GET /books/new', ratio: 1 }
    - { match: '/users/:id', ratio: 1 }
`;
  const { stdout, stderr } = await callsight(['check', '--explain', 'GET /books/7'], { 'callsight.yaml': file });
  const [conditional, otherwise] = stdout.split('Otherwise, ');
  expect(conditional).toContain('matches rule "GET /books/:id" in callsight.yaml:4 when tenant is acme or big-*');
  expect(conditional).not.toContain('targetPerSecond');
  expect(otherwise).toContain('GET /books/7 matches rule "GET /books/{id}" in callsight.yaml:5');
  expect(otherwise).toMatch(/minPerSecond +1 +default in callsight.yaml +when it starts a trace/);
  expect(otherwise).toMatch(/targetPerSecond +10 +default in callsight.yaml +when it starts a trace/);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/"GET \/books\/new" .* is never used, because rule "GET \/books\/{id}"/),
    expect.stringMatching(/"\/users\/:id" .* has no method/),
    expect.stringMatching(/"GET \/books\/\*" .* has a minPerSecond above its perSecond/),
  ]);
});

test('check shows a percentile as it is written, from the file or the variable', async () => {
  const file = { 'callsight.yaml': 'sampling: { rules: [{ match: pay, keepSlowerThan: p99.9 }] }' };
  const { stdout } = await callsight(['check'], file, { CALLSIGHT_SAMPLING: '{ default: { keepSlowerThan: p99 } }' });
  expect(stdout).toContain('pay  keepSlowerThan p99.9  callsight.yaml:1');
  expect(stdout).toMatch(/keepSlowerThan +p99 +default in CALLSIGHT_SAMPLING/);
});

test('a pattern stays text in the terminal', async () => {
  const { stdout } = await callsight(['check'], {
    'callsight.yaml': 'sampling: { rules: [{ match: "a\\e[2J\\nb" }] }',
  });
  expect(stdout).toContain('a\\u001b[2J\\u000ab');
});

test.each([
  [['check', 'etc/a b.yaml'], 1, /^callsight: etc\/a b.yaml:2: sampling.default is 10, but must be .*\n$/],
  [['check', 'gone.yaml'], 1, /gone.yaml cannot be read: there is no such file/],
  [['check'], 1, /there is no callsight.yaml or /],
  [['chek'], 2, /unknown command "chek". Did you mean "check"\?/],
  [['constructor'], 2, /unknown command/],
  [['check', '--explian', 'f'], 2, /Did you mean "--explain"\?/],
  [['check', '--explain'], 2, /--explain/],
  [['check', 'a', 'b'], 2, /takes one file/],
])('%j exits with %i', async (args, code, message) => {
  expect(await callsight(args, { 'etc/a b.yaml': 'sampling:\n  default: 10' })).toMatchObject({
    code,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('--help lists the commands', async () => {
  expect(await callsight(['--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('callsight check [file]'),
  });
});

test('the schema is shipped', () => {
  expect(JSON.parse(readFileSync(join(ROOT, 'dist/schema.json'), 'utf8')).properties).toHaveProperty('sampling');
});

test('--explain gives a function the limit that include gives it, if a rule names it', async () => {
  const env = { CALLSIGHT_INCLUDE: 'src', CALLSIGHT_SAMPLING: '{ rules: [{ match: "books.*", ratio: 1 }] }' };
  const explain = async (name) => (await callsight(['check', '--explain', name], {}, env)).stdout;
  expect(await explain('books.find')).toMatch(/maxPerTrace +100 +built in, for a function that include observes/);
  expect(await explain('users.find')).toMatch(/maxPerTrace +no limit /);
});
