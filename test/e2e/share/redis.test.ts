import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { Redis } from 'ioredis';
import { expect, it, onTestFinished, vi } from 'vitest';
import { callsight } from '../../integration/cli/run.ts';
import { expectNoRepeats, head, idOf, noticesIn, WAIT } from '../../integration/share/helpers.ts';
import { launch, launchScript, project } from '../../support/child.ts';
import { startCollector } from '../../support/collector.ts';
import { freePort } from '../../support/ports.ts';
import { program } from '../../support/server-commands.ts';
import { startRedis } from '../../support/servers.ts';

function connect(url: string): Redis {
  const client = new Redis(url).on('error', () => {});
  onTestFinished(() => client.disconnect());
  return client;
}

/** The ids that are published on a channel from now on. */
async function overhear(url: string, channel = 'callsight'): Promise<string[]> {
  const ids: string[] = [];
  const client = connect(url).on('message', (_, text) =>
    ids.push(...Object.values<string[]>(JSON.parse(text).ids).flat()),
  );
  await client.subscribe(channel);
  return ids;
}

it('sends the ids that it owes on every way out, even before it has connected', async () => {
  const [redis, collector] = await Promise.all([startRedis(), startCollector()]);
  const heard = await overhear(redis.url);
  const endings = [
    ['fail(id)', 0],
    ['fail(id); process.exit(3)', 3],
    ['fail(id); await callsight.shutdown(); process.reallyExit(4)', 4],
    ['fail(id); await callsight.flush(); process.reallyExit(5)', 5],
    ["process.on('exit', () => fail(id))", 0],
    ['fail(id); process.kill(process.pid)', 'SIGTERM'],
    [
      `observe(() => new Promise(() => setTimeout(() => { throw new Error('crash'); })),
        { name: 'running', parent: () => ({ traceparent: '00-' + id + '-1111111111111111-00' }) })()`,
      1,
    ],
  ];
  for (const [index, [ending, end]] of endings.entries()) {
    const source = `${head()} const id = '${idOf(index)}'; ${ending}`;
    const outcome = await launchScript(source, collector.url, { CALLSIGHT_SHARE: redis.url }).exited;
    expect([ending, outcome.code ?? outcome.signal, noticesIn(outcome)]).toEqual([ending, end, []]);
  }
  const ids = endings.map((_, index) => idOf(index));
  await vi.waitFor(() => expect(heard).toEqual(ids), WAIT);
  expect(collector.spans.map((span) => span.traceId)).toEqual(ids);
});

it('works from a single-file bundle, with a user, a password and a channel name', async () => {
  const password = 'p@ss/w%rd';
  const acl = ['--user', 'shop', 'on', `>${password}`, '&orders', '+subscribe', '+publish', '+ping'];
  const [redis, collector] = await Promise.all([startRedis(() => acl), startCollector()]);
  const heard = await overhear(redis.url, 'orders');
  const cwd = project({ 'source.js': `${head()} fail('${idOf(1)}'); process.exit();` });
  const outfile = join(cwd, 'app.cjs');
  await build({ entryPoints: [join(cwd, 'source.js')], outfile, bundle: true, platform: 'node', logLevel: 'silent' });
  rmSync(join(cwd, 'node_modules'));
  const env = {
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
    CALLSIGHT_SHARE: `redis://shop:${encodeURIComponent(password)}@127.0.0.1:${redis.port}?channel=orders`,
    DEBUG: '*',
  };
  expect(await launch(['app.cjs'], { cwd, env }).exited).toMatchObject({ code: 0, stdout: '', stderr: '' });
  await vi.waitFor(() => expect(heard).toEqual([idOf(1)]), WAIT);
  expect(/ioredis [\d.]+ \(MIT\)/.test(readFileSync(outfile, 'utf8'))).toBe(true);
});

it.each(['redis', 'valkey'])('%s is tried by doctor, over TLS too', async (server) => {
  const folder = project();
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync(program('openssl'), [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'pipe' });
  const tlsPort = await freePort();
  const tls = ['--tls-port', `${tlsPort}`, '--tls-cert-file', cert, '--tls-key-file', key, '--tls-auth-clients', 'no'];
  const [redis, collector] = await Promise.all([
    startRedis(() => ['--requirepass', 'hunter2', ...tls], server),
    startCollector(),
  ]);
  const cases = [
    [`redis://:hunter2@127.0.0.1:${redis.port}`, {}, /ok +share +redis:.* carries messages\. Other listeners: 0/],
    [`rediss://:hunter2@127.0.0.1:${tlsPort}`, { NODE_EXTRA_CA_CERTS: cert }, /ok +share +rediss:/],
    [`rediss://:hunter2@127.0.0.1:${tlsPort}`, {}, /FAIL +share .*self.signed certificate/],
    [`redis://:hunter3@127.0.0.1:${redis.port}`, {}, /FAIL +share .*WRONGPASS/],
    [redis.url, {}, /FAIL +share .*NOAUTH/],
  ] as const;
  for (const [url, env, expected] of cases) {
    const all = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, CALLSIGHT_SHARE: url, ...env };
    const { code, stdout, stderr } = await callsight(['doctor'], {}, all);
    expect(stdout).toMatch(expected);
    expect(code).toBe(expected.source.startsWith('ok') ? 0 : 1);
    expect(stdout + stderr).not.toContain('hunter');
  }
});

it('loses no request and no local rescue while Redis is killed, restarted and frozen under load', async () => {
  const [redis, collector] = await Promise.all([startRedis(), startCollector()]);
  const serve = (handler: string, name: string) =>
    launchScript(
      `${head()}
      import { createServer } from 'node:http';
      import { traceHeaders } from 'callsight';
      const handle = observe(${handler}, { name: '${name}', log: false });
      const server = createServer(async ({ url }, response) => {
        if (url === '/stats') return response.end(JSON.stringify(callsight.stats().share));
        await handle(url).catch(() => {});
        response.end(traceHeaders().traceparent.split('-')[1]);
      }).listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port));`,
      collector.url,
      { CALLSIGHT_SHARE: redis.url, CALLSIGHT_ERRORS: 'all' },
    );
  const back = serve('async () => {}', 'back');
  const [backUrl] = await back.printed(/http:\S+/);
  const front = serve(
    `async (url) => { await (await fetch('${backUrl}')).text(); if (url === '/fail') throw new Error('planned'); }`,
    'front',
  );
  const [frontUrl] = await front.printed(/http:\S+/);
  const connected = (expected: boolean) =>
    vi.waitFor(async () => {
      for (const url of [frontUrl, backUrl])
        expect(await (await fetch(`${url}/stats`)).json()).toMatchObject({ connected: expected });
    }, WAIT);
  await connected(true);

  const failed: string[] = [];
  let running = true;
  let lastFailure = 0;
  const load = Promise.all(
    Array.from({ length: 4 }, async () => {
      while (running) {
        // Well within the budget, however fast the machine is.
        const fails = performance.now() - lastFailure > 40;
        if (fails) lastFailure = performance.now();
        const response = await fetch(frontUrl + (fails ? '/fail' : '/fine'));
        const traceId = await response.text();
        expect([response.status, traceId.length]).toEqual([200, 32]);
        if (fails) failed.push(traceId);
      }
    }),
  );
  const tracesWith = (name: string) =>
    new Set(collector.spans.filter((span) => span.name === name).map((span) => span.traceId));
  async function nextFailures(): Promise<string[]> {
    const from = failed.length;
    await vi.waitUntil(() => failed.length >= from + 10, WAIT);
    return failed.slice(from);
  }
  const expectWhole = (ids: string[], name = 'back') =>
    vi.waitFor(() => expect([...new Set(ids).difference(tracesWith(name))]).toEqual([]), WAIT);

  await expectWhole(await nextFailures());
  await redis.stop();
  await connected(false);
  const whileDown = await nextFailures();
  await redis.restart();
  await connected(true);
  await expectWhole([...whileDown, ...(await nextFailures())]);

  // Longer than the time between pings and their timeout together.
  await connect(redis.url).call('CLIENT', 'PAUSE', '12000', 'ALL');
  await connected(false);
  await connected(true);
  await expectWhole(await nextFailures());

  running = false;
  await load;
  await expectWhole(failed, 'front');
  expectNoRepeats(collector.spans);
  expect(collector.spans.filter((span) => !['GET', 'front', 'back'].includes(span.name))).toEqual([]);
  for (const { output } of [front, back])
    expect(noticesIn(output)).toEqual([expect.stringContaining('rescues cannot be shared')]);
}, 180_000);

it('says that a replica is not connected, when it starts on one and when its server is demoted', async () => {
  const [primary, other, { url }] = await Promise.all([startRedis(), startRedis(), startCollector()]);
  const env = { CALLSIGHT_SHARE: other.url, OTEL_EXPORTER_OTLP_ENDPOINT: url };
  const app = launchScript(
    `${head()} await until((share) => share.connected); console.log('up');
     await until((share) => !share.connected); console.log('demoted');
     await until((share) => share.connected);`,
    url,
    env,
  );
  await app.printed(/up/);
  const admin = connect(other.url);
  await admin.call('REPLICAOF', '127.0.0.1', primary.port);
  await app.printed(/demoted/);
  expect((await callsight(['doctor'], {}, env)).stdout).toMatch(/FAIL +share .*it is a replica/);
  await admin.call('REPLICAOF', 'NO', 'ONE');
  expect(noticesIn(await app.exited)).toEqual([expect.stringContaining('is a replica')]);
});

it("connects as a user that has no password, and doctor says that a cluster's count is one node's", async () => {
  const users = ['--user', 'app', 'on', 'nopass', '&*', '+@all', '--user', 'default', 'off'];
  const clusterPort = String(await freePort());
  const cluster = ['--cluster-enabled', 'yes', '--cluster-port', clusterPort, '--dir', project()];
  const [redis, { url }] = await Promise.all([startRedis(() => [...users, ...cluster]), startCollector()]);
  const env = { CALLSIGHT_SHARE: redis.url.replace('//', '//app@'), OTEL_EXPORTER_OTLP_ENDPOINT: url };
  expect((await callsight(['doctor'], {}, env)).stdout).toMatch(/ok +share .*listeners on this node of the cluster: 0/);
});
