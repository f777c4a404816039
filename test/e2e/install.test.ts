import { execFileSync } from 'node:child_process';
import { lstatSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { manifestOf, packagesIn } from '../checks/files.ts';
import { startGrpcCollector } from '../integration/delivery/helpers.ts';
import { launch, ROOT } from '../support/child.ts';
import { startCollector } from '../support/collector.ts';
import { gitAddress, install, NODES, pack, packSingles } from '../support/installed.ts';
import { metricTotal, outline } from '../support/otlp.ts';

const PROGRAM = `
  start({ serviceName: 'installed' });
  const charge = observe(function charge() { throw new RangeError('declined'); });
  const pay = observe(async function pay() { charge(); });
  pay().catch(() => {});
`;

function programs(main: string, node: string): Record<string, string> {
  return {
    'main.mjs': `import { observe } from '${main}'; import { start } from '${node}'; ${PROGRAM}`,
    'main.cjs': `const { observe } = require('${main}'); const { start } = require('${node}'); ${PROGRAM}`,
  };
}

function testSignals(folder: () => string): void {
  describe.each(NODES)('on %s', (_name, command) => {
    test.each(['main.mjs', 'main.cjs'])('%s exports spans, metrics and logs', async (file) => {
      const collector = await startCollector();
      const env = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url };
      const { code, stderr } = await launch([file], { cwd: folder(), command, env }).exited;
      expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
      expect(outline(collector.spans)).toEqual(['pay', '  charge']);
      expect(metricTotal(collector, 'callsight.call.duration')).toBe(2);
      expect(metricTotal(collector, 'callsight.call.errors', { 'error.type': 'RangeError' })).toBe(2);
      const charge = collector.spans.find((span) => span.name === 'charge');
      expect(collector.logs).toMatchObject([{ spanId: charge?.spanId, resource: { 'service.name': 'installed' } }]);
    });
  });
}

/** Loads every entry of an installed package both ways, on both Nodes. */
async function expectEntriesToLoad(cwd: string, name: string): Promise<void> {
  const { exports = {} } = manifestOf(join(cwd, 'node_modules', name));
  const entries = Object.keys(exports).flatMap((path) => (path.endsWith('.json') ? [] : name + path.slice(1)));
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: (await startCollector()).url };
  for (const [, command] of NODES) {
    for (const load of ['require', 'import']) {
      const source = entries.map((entry) => `${load}('${entry}');`).join('');
      const { code, stderr } = await launch(['--eval', source], { cwd, command, env }).exited;
      expect({ code, stderr }, source).toEqual({ code: 0, stderr: '' });
    }
  }
}

async function expectWellMade(tarball: string, documents: string[]): Promise<void> {
  const files = String(execFileSync('tar', ['-tzf', tarball])).split('\n');
  expect(files).toEqual(expect.arrayContaining(documents.map((name) => `package/${name}`)));
  const linters = { publint: ['--strict', tarball], attw: ['--no-definitely-typed', tarball] };
  for (const [linter, args] of Object.entries(linters)) {
    const { code, stdout, stderr } = await launch(args, { command: join(ROOT, 'test/node_modules/.bin', linter) })
      .exited;
    expect(code, `${linter} on ${basename(tarball)}:\n${stdout}${stderr}`).toBe(0);
  }
}

describe.each([
  ['npm pack', pack],
  ['git', gitAddress],
])('the all-in-one, installed from %s', (_source, make) => {
  let spec: string;
  let folder: string;
  beforeAll(async () => {
    spec = await make();
    folder = await install([spec], programs('callsight', 'callsight/node'));
  });

  testSignals(() => folder);

  test('every entry loads', () => expectEntriesToLoad(folder, 'callsight'));

  test('it adds at most 45 packages and 26 MB', () => {
    const { packages } = JSON.parse(readFileSync(join(folder, 'node_modules/.package-lock.json'), 'utf8'));
    const files = readdirSync(join(folder, 'node_modules'), { recursive: true, encoding: 'utf8' });
    // As on a disk with blocks of 4 KiB.
    const blocks = files.map((file) => Math.ceil(lstatSync(join(folder, 'node_modules', file)).size / 4096));
    expect(Object.keys(packages).length).toBeLessThanOrEqual(45);
    expect(blocks.reduce((sum, count) => sum + count) * 4096).toBeLessThanOrEqual(26e6);
  });

  test('it sends over gRPC', async () => {
    const { url, accepted } = await startGrpcCollector();
    const env = { OTEL_EXPORTER_OTLP_ENDPOINT: url, OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' };
    expect(await launch(['main.mjs'], { cwd: folder, env }).exited).toMatchObject({ code: 0, stderr: '' });
    expect([...new Set(accepted.map(({ service }) => service))].sort()).toEqual(['Logs', 'Metrics', 'Trace']);
  });

  test('the types of every entry check, with nothing else installed', async () => {
    const { exports = {} } = manifestOf(join(folder, 'node_modules/callsight'));
    const entries = Object.keys(exports).filter((path) => !path.endsWith('.json'));
    const source = entries
      .map((path, index) => `export * as entry${index} from 'callsight${path.slice(1)}';`)
      .join('\n');
    for (const file of ['types.mts', 'types.cts']) writeFileSync(join(folder, file), source);
    const args = [
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--skipLibCheck',
      'false',

      'types.mts',
      'types.cts',
    ];
    const { code, stdout } = await launch(args, { cwd: folder, command: join(ROOT, 'node_modules/.bin/tsc') }).exited;
    expect({ code, stdout }).toEqual({ code: 0, stdout: '' });
  });

  test('the command runs', async () => {
    const { code, stdout } = await launch(['--help'], { command: join(folder, 'node_modules/.bin/callsight') }).exited;
    expect([code, stdout]).toEqual([0, expect.stringContaining('check')]);
  });

  test('it has no script that runs when it is installed', () => {
    const { scripts = {} } = manifestOf(join(folder, 'node_modules/callsight'));
    expect(Object.keys(scripts).filter((name) => /^(?:(?:pre|post)?install|prepare)$/.test(name))).toEqual([]);
  });

  if (make === pack)
    test("it has a licence and Jaeger's files, and passes publint and attw", () =>
      expectWellMade(spec, ['LICENSE', 'CHANGELOG.md', 'examples/jaeger/strategies.json']));
});

describe('the all-in-one, in an app that has version 1.9 of the API', () => {
  let cwd: string;
  beforeAll(async () => {
    cwd = await install([await pack(), '@opentelemetry/api@1.9.1'], programs('callsight', 'callsight/node'));
  });

  testSignals(() => cwd);

  test('every entry loads', () => expectEntriesToLoad(cwd, 'callsight'));
});

describe('the single packages', () => {
  let tarballs: Record<string, string>;
  beforeAll(async () => {
    tarballs = await packSingles();
  });

  /** The tarball of a package and of those it needs. All must be given, or npm would ask the registry for them. */
  function withNeeded(name: string): string[] {
    const needed = Object.keys(manifestOf(join(ROOT, 'packages', name)).dependencies ?? {}).flatMap(
      (dependency) => /^@callsight\/(.*)/.exec(dependency)?.[1] ?? [],
    );
    return [...new Set([tarballs[name], ...needed.flatMap(withNeeded)])];
  }

  describe.each(packagesIn(ROOT))('@callsight/%s', (name) => {
    let folder: string;
    beforeAll(async () => {
      folder = await install(withNeeded(name), programs('@callsight/otel', '@callsight/node'));
    });

    test('every entry loads', () => expectEntriesToLoad(folder, `@callsight/${name}`));

    test('it has a README and a licence, and passes publint and attw', () =>
      expectWellMade(tarballs[name], ['README.md', 'LICENSE']));

    if (name === 'node') testSignals(() => folder);
  });
});
