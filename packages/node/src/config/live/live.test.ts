import { once } from 'node:events';
import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { join } from 'node:path';
import { RuleSet } from '@callsight/otel/internal';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { folderWith, stderrLines } from '../fixtures/support.ts';
import { resolveSettings } from '../sources/resolve.ts';
import { followSampling } from './live.ts';
import { fetchStrategy } from './remote.ts';
import { parseStrategy } from './strategy.ts';

const until = (done: () => unknown) => vi.waitUntil(done, { timeout: 20_000, interval: 10 });

function follow(options: any, cwd = folderWith({})) {
  const books: RuleSet[] = [];
  const notices = stderrLines();
  const live = followSampling(resolveSettings(options, {}, cwd, false), (settings, remote) => {
    books.push(new RuleSet({ settings, remote }));
  });
  onTestFinished(live.stop);
  const rule = (name = 'f') => books.at(-1)!.resolve(name);
  const ratios = () => books.map((book) => book.resolve('f').rootRatio);
  return { live, notices, rule, ratios, reaches: (ratio: number) => until(() => rule().rootRatio === ratio) };
}

async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `127.0.0.1:${(server.address() as any).port}`;
}

const probability = (samplingRate: number) =>
  JSON.stringify({ strategyType: 0, probabilisticSampling: { samplingRate } });

test('setSampling() replaces what start() was given, keeps the file, and changes nothing when it throws', () => {
  const cwd = folderWith({ 'callsight.yaml': 'sampling: { default: 0.3, rules: [{ match: filed, ratio: 0 }] }' });
  const { live, rule, ratios } = follow({ sampling: { default: 0.1, rules: [{ match: 'given', ratio: 1 }] } }, cwd);
  live.setSampling({ default: 0.2 });
  expect(rule('given')).toMatchObject({ ratio: undefined, sources: { ratio: 'default in setSampling()' } });
  expect(rule('filed').ratio).toBe(0);
  expect(() => live.setSampling({ default: 0.5, remote: 'ftp://a' })).toThrow('sampling.remote is "ftp://a"');
  live.setSampling(undefined);
  live.stop();
  live.setSampling({ default: 0.9 });
  expect(ratios()).toEqual([0.1, 0.2, 0.3]);
});

describe('the file', () => {
  function followFile(text = 'sampling: 0.1') {
    const cwd = folderWith({ 'callsight.yaml': text });
    const path = join(cwd, 'callsight.yaml');
    const replace = (next: string) => {
      writeFileSync(`${path}~`, next);
      renameSync(`${path}~`, path);
    };
    return { ...follow({}, cwd), path, replace };
  }

  test('is followed through an edit, a replacement, removal and return', async () => {
    const { path, replace, reaches, ratios, notices } = followFile();
    writeFileSync(path, 'sampling: 0.2');
    await reaches(0.2);
    replace('sampling: 0.3');
    await reaches(0.3);
    rmSync(path);
    await until(() => notices.length > 0);
    replace('sampling: 0.4');
    await reaches(0.4);
    replace('');
    await reaches(1);
    expect(ratios()).toEqual([0.1, 0.2, 0.3, 0.4, 1]);
    expect(notices).toEqual([
      'callsight: callsight.yaml cannot be read: there is no such file. The last good rules stay [config-invalid]',
      'callsight: callsight.yaml is good again, and its rules are in force [config-valid]',
    ]);
  });

  test('is followed when Kubernetes swaps the link to its folder', async () => {
    const cwd = folderWith({});
    const publish = (version: string, text: string) => {
      mkdirSync(join(cwd, version));
      writeFileSync(join(cwd, version, 'callsight.yaml'), text);
      symlinkSync(version, join(cwd, '..data_tmp'));
      renameSync(join(cwd, '..data_tmp'), join(cwd, '..data'));
    };
    publish('..1', 'sampling: 0.1');
    symlinkSync('..data/callsight.yaml', join(cwd, 'callsight.yaml'));
    const { reaches, notices } = follow({}, cwd);
    for (const version of [2, 3]) {
      publish(`..${version}`, `sampling: 0.${version}`);
      rmSync(join(cwd, `..${version - 1}`), { recursive: true });
      await reaches(version / 10);
    }
    expect(notices).toEqual([]);
  });

  test('when bad is reported once, and its last good rules outlast setSampling()', async () => {
    const { live, replace, reaches, ratios, notices, rule } = followFile();
    replace('sampling:\n  default: 10');
    await until(() => notices.length > 0);
    replace('sampling:\n  default: 10 # again');
    live.setSampling({ rules: [{ match: 'g', ratio: 1 }] });
    expect(rule().rootRatio).toBe(0.1);
    await new Promise((resolve) => setTimeout(resolve, 1500));
    replace('sampling: 20%');
    await reaches(0.2);
    expect(ratios()).toEqual([0.1, 0.1, 0.2]);
    expect(notices).toEqual([
      expect.stringMatching(/callsight.yaml:2: sampling.default is 10.* Did you mean "10%"\? The last good rules stay/),
      expect.stringContaining('is good again'),
    ]);
  });

  test('names a changed setting that needs a restart, once and without its value', async () => {
    const { replace, reaches, notices } = followFile('sampling: 0.1\nserviceName: a\nredact: [/a/]\nlogLevel: warn');
    for (const ratio of [0.2, 0.3]) {
      replace(`sampling: ${ratio}\nserviceName: a\nredact: [/a/]\nheaders: { key: hunter2 }`);
      await reaches(ratio);
    }
    expect(notices).toEqual([
      'callsight: callsight.yaml changed logLevel, headers, which needs a restart; only functions, errors, expectedErrors, logEvents and sampling are reloaded [needs-restart]',
    ]);
  });
});

describe("Jaeger's strategy", () => {
  test('is followed, outlasts a fault that is reported once, and goes when remote does', async () => {
    const answers = [probability(0.2), probability(0.2), 'oops', 'oops', probability(0.3)];
    const requests: unknown[] = [];
    const host = await serve(({ url, headers }, response) => {
      requests.push([url, headers.authorization]);
      response.end(answers.length > 1 ? answers.shift() : answers[0]);
    });
    const sampling = { default: 0.1, remote: `http://me:hunter2@${host}`, remoteInterval: 100 };
    const { live, reaches, ratios, notices } = follow({ serviceName: 'a&b', sampling });
    await reaches(0.3);
    live.setSampling({ default: 0.1 });
    expect(ratios()).toEqual([0.1, 0.2, 0.3, 0.1]);
    expect(requests[0]).toEqual(['/sampling?service=a%26b', `Basic ${btoa('me:hunter2')}`]);
    expect(notices).toEqual([
      expect.stringContaining(`from http://[redacted]@${host}/sampling: its answer is not JSON`),
    ]);
  });

  test('is asked for again soon when the first request fails', async () => {
    let count = 0;
    const remote = await serve((_, response) => response.writeHead(count++ ? 200 : 503).end(probability(0.2)));
    const { reaches, notices } = follow({ sampling: { remote, remoteInterval: '1h' } });
    await reaches(0.2);
    expect(notices).toEqual([expect.stringContaining('it answered HTTP 503')]);
  });

  test('has its request ended by stop(), in silence', async () => {
    let state = 'none';
    const remote = await serve(({ socket }) => {
      state = 'open';
      socket.on('close', () => {
        state = 'closed';
      });
    });
    const { live, notices } = follow({ sampling: { remote } });
    await until(() => state === 'open');
    live.stop();
    await until(() => state === 'closed');
    expect(notices).toEqual([]);
  });

  test.each<[string, RequestListener, number]>([
    ['did not answer within 200 ms', (_, response) => response.write('{'), 200],
    ['larger than 1 MiB', (_, response) => response.write(Buffer.alloc(1024 * 1024 + 1, ' ')), 20_000],
    ['broke off', (_, response) => response.write('{', () => response.destroy()), 20_000],
    ['does not speak HTTP/1', ({ socket }) => socket.end('\0\0\0\x04'), 20_000],
    ['HTTP 302', (_, response) => response.writeHead(302, { location: '/login' }).end(), 20_000],
  ])('is given up on: %s', async (cause, listener, timeoutMs) => {
    await expect(fetchStrategy(`http://${await serve(listener)}`, 'a', { timeoutMs })).rejects.toThrow(cause);
  });

  test.each([
    [{ strategyType: 'PROBABILISTIC', probabilisticSampling: { samplingRate: 0.5 } }, { ratio: 0.5 }],
    [{ probabilisticSampling: {} }, { ratio: 0 }],
    [{ operationSampling: { defaultSamplingProbability: 0.5 }, probabilisticSampling: null }, { ratio: 0.5 }],
    [
      { strategyType: 'RATE_LIMITING', rateLimitingSampling: { maxTracesPerSecond: 5 } },
      { ratio: 1, perSecond: 5 },
    ],
    [
      { strategyType: 1, rateLimitingSampling: {} },
      { ratio: 1, perSecond: 0 },
    ],
  ])('%j is the default %j', (answer, rule) => {
    expect(parseStrategy(answer).default).toEqual(rule);
  });

  test.each([
    [{}, 'holds no sampling strategy'],
    [[], 'must be an object'],
    [{ strategyType: 1 }, 'holds no sampling strategy'],
    [{ strategyType: 'ADAPTIVE' }, 'strategyType is "ADAPTIVE"'],
    [{ probabilisticSampling: { samplingRate: 2 } }, 'samplingRate is 2'],
    [{ rateLimitingSampling: { maxTracesPerSecond: -1 } }, 'maxTracesPerSecond is -1'],
    [{ operationSampling: { perOperationStrategies: [{ operation: 1 }] } }, 'operation is 1'],
  ])('%j is refused', (answer, cause) => {
    expect(() => parseStrategy(answer)).toThrow(cause);
  });
});
