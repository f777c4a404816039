import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { launch, ROOT } from '../../support/child.ts';
import { ruleProblems } from '../../support/prometheus.ts';
import { program } from '../../support/server-commands.ts';
import { releaseQuery } from './release-query.ts';

// The example's rules under promtool, at the default intervals. All times are minutes.

type Labels = Record<string, string>;

interface Process {
  version: string;
  /** The minutes of its first export and its last. The exporter repeats the last for five more. */
  from: number;
  to: number;
  /** How long a call takes, by the minute if it changes. */
  ms: number | ((minute: number) => number);
  perMinute?: number;
  /** Labels of the process, and of its histogram. */
  target?: Labels;
  labels?: Labels;
  metric?: string;
}

const BOUNDS = { '0.01': 10, '0.025': 25, '0.05': 50, '+Inf': Infinity };
const selector = (name: string, labels: Labels) =>
  `${name}{${Object.entries(labels).map(([key, value]) => `${key}=${JSON.stringify(value)}`)}}`;
const series = (name: string, labels: Labels, values: string) => ({ series: selector(name, labels), values });
const UP = series('up', { job: 'callsight' }, '1x300');

function exported({ version, from, to, ms, perMinute = 60, ...rest }: Process) {
  const { metric = 'callsight_call_duration_seconds', labels = { code_function_name: 'pay' } } = rest;
  const target = { job: 'shop', instance: `${version}-${from}`, ...rest.target };
  const total = (ofOneCall: (ms: number) => number): string => {
    let sum = 0;
    const values = Array.from({ length: to - from + 1 }, (_, index) => {
      sum += perMinute * ofOneCall(typeof ms === 'number' ? ms : ms(from + index));
      return sum;
    });
    return `_x${from} ${values.join(' ')} ${sum}x3 stale`;
  };
  const own = { ...target, ...labels };
  return [
    series('target_info', { ...target, service_version: version }, `_x${from} 1x${to - from + 4} stale`),
    series(
      `${metric}_sum`,
      own,
      total((took) => took / 1000),
    ),
    series(
      `${metric}_count`,
      own,
      total(() => 1),
    ),
    ...Object.entries(BOUNDS).map(([le, bound]) =>
      series(
        `${metric}_bucket`,
        { ...own, le },
        total((took) => Number(took <= bound)),
      ),
    ),
  ];
}

const rows = (minute: number, expression: string, ...expected: [Labels, number][]) => ({
  eval_time: `${minute}m`,
  expr: `round((${expression}) * 1e6)`,
  exp_samples: expected.map(([labels, value]) => ({ labels: selector('', labels), value: Math.round(value * 1e6) })),
});
const value = (minute: number, expression: string, expected: number) =>
  rows(minute, `sum(${expression})`, [{}, expected]);
const pair = (service_version: string, previous_version: string) => ({ service_version, previous_version });
const byPair = (expression: string) => `sum by (service_version, previous_version) (${expression})`;
const RECIPE = byPair(releaseQuery());
const RATIO = byPair('callsight:release_slowdown:ratio{statistic="mean"}');
const CALLS = 'sum_over_time(callsight:release_bucket:added{le="+Inf"}[1d])';
const duration = (statistic: string, version: string) =>
  `callsight:release_duration:seconds{statistic="${statistic}", service_version="${version}"}`;

async function check(processes: Process[], promql_expr_test: object[], more: object[] = []): Promise<void> {
  const input_series = [UP, ...processes.flatMap(exported), ...more];
  expect(await ruleProblems({ input_series, promql_expr_test })).toBe('');
}

test('promtool accepts the configuration and its rules', async () => {
  const options = { command: program('promtool'), cwd: join(ROOT, 'examples/jaeger') };
  const { code, stdout } = await launch(['check', 'config', '--lint-fatal', 'prometheus.yml'], options).exited;
  expect([code, stdout]).toEqual([0, expect.stringMatching(/release-rules\.yml\s+SUCCESS/)]);
});

describe('the figures of a release', () => {
  test('are the rate, the mean and percentiles, over all its processes', () =>
    check(
      [
        { version: '1', from: 5, to: 60, ms: 5, perMinute: 540 },
        { version: '1', from: 5, to: 60, ms: 45, target: { instance: 'slow' } },
        { version: '2', from: 10, to: 60, ms: 20 },
      ],
      [
        value(30, 'callsight:release_calls:rate10m{service_version="1"}', 10),
        value(30, 'callsight:release_calls:rate10m{service_version="2"}', 1),
        value(30, duration('mean', '1'), 0.009),
        value(30, duration('p50', '1'), 0.01 / 1.8),
        value(30, duration('p95', '1'), 0.0375),
        value(30, duration('p99', '1'), 0.0475),
        value(30, 'callsight:release_slowdown:seconds{statistic="mean"}', 0.011),
        // The buckets and the sum, the rate, the calls judged and four durations, twice; and the comparison.
        value(30, 'count({__name__=~"callsight:release_.*"})', 2 * (5 + 1 + 1 + 4) + 8),
      ],
    ));

  test('name a route as its span does, and keep services apart', () => {
    const metric = 'http_server_request_duration_seconds';
    const labels = { http_request_method: 'GET', http_route: '/books/:id' };
    const row = (job: string, span_name: string) => ({ job, span_name, span_kind: 'SPAN_KIND_SERVER' });
    const till = { metric, labels: { http_request_method: 'GET' }, to: 30 };
    return check(
      [
        { version: '1', from: 5, to: 30, ms: 10, metric, labels },
        { version: '2', from: 10, to: 30, ms: 30, metric, labels },
        { version: '2', from: 5, ms: 10, target: { job: 'till' }, ...till },
        { version: '1', from: 10, ms: 20, target: { job: 'till' }, ...till },
      ],
      [
        rows(
          20,
          'sum by (job, span_name, span_kind) (callsight:release_slowdown:ratio{statistic="mean"})',
          [row('shop', 'GET /books/:id'), 3],
          [row('till', 'GET'), 2],
        ),
      ],
    );
  });

  test('count a job that exports only once', () =>
    check(
      [
        { version: '1', from: 10, to: 10, ms: 10, perMinute: 150 },
        { version: '2', from: 100, to: 100, ms: 30, perMinute: 150 },
      ],
      [value(120, CALLS, 300), rows(120, RECIPE, [pair('2', '1'), 3])],
    ));

  test('make no spike of the calls from before Prometheus ran', () => {
    const target = { job: 'shop', instance: 'old' };
    return check(
      [],
      [value(12, CALLS, 540)],
      [
        series('target_info', { ...target, service_version: '1' }, '_x2 1x20'),
        series('callsight_delivery_waiting', { ...target, callsight_signal: 'metrics' }, '_x2 0x20'),
        series('callsight_call_duration_seconds_bucket', { ...target, le: '+Inf' }, '_x2 1000000+60x20'),
      ],
    );
  });

  test('leave out a process with no version, and one that has two', () =>
    check(
      [
        { version: '', from: 5, to: 30, ms: 10 },
        { version: '1', from: 5, to: 30, ms: 10, target: { instance: 'both' } },
        { version: '3', from: 5, to: 30, ms: 10 },
      ],
      [value(20, CALLS, 900), rows(20, RATIO)],
      [series('target_info', { job: 'shop', instance: 'both', service_version: '2' }, '_x5 1x30')],
    ));

  test('do not go to the old version when a process keeps its id', () => {
    const target = { job: 'shop', instance: 'fixed' };
    const calls = '_x5 60+60x24 60+60x30';
    return check(
      [],
      [rows(36, RATIO), rows(40, RECIPE, [pair('2', '1'), 3])],
      [
        // The release is at minute 30, and the exporter goes on with the old version.
        series('target_info', { ...target, service_version: '1' }, '_x5 1x29 stale'),
        series('target_info', { ...target, service_version: '2' }, '_x35 1x30'),
        series('callsight_call_duration_seconds_count', target, calls),
        series('callsight_call_duration_seconds_bucket', { ...target, le: '+Inf' }, calls),
        series('callsight_call_duration_seconds_sum', target, '_x5 0.6+0.6x24 1.8+1.8x30'),
      ],
    );
  });
});

describe('the recipe', () => {
  test('names a slower release beside the old one and long after it, whichever sorts first', () =>
    check(
      [
        { version: '1.9.0', from: 5, to: 40, ms: 10 },
        { version: '1.10.0', from: 20, to: 200, ms: 30 },
      ],
      [rows(21, RECIPE), ...[22, 40, 46, 75, 200].map((minute) => rows(minute, RECIPE, [pair('1.10.0', '1.9.0'), 3]))],
    ));

  test('knows a release that has gone by its last half hour, and not by its last calls', () =>
    check(
      [{ version: '1', from: 5, to: 60, perMinute: 600, ms: (minute) => (minute < 20 ? 500 : minute < 60 ? 10 : 11) }],
      [
        value(150, `round(${duration('mean', '1')}, 0.0001)`, 0.01),
        value(150, `round(${duration('p50', '1')}, 0.001)`, 0.005),
      ],
    ));

  test.each([
    ['too few calls', { ms: 10 }, { ms: 30, perMinute: 3 }],
    ['too few calls before', { ms: 10, perMinute: 3 }, { ms: 30 }],
    ['a small ratio', { ms: 10 }, { ms: 14 }],
    ['a tiny difference', { ms: 0.01 }, { ms: 0.05 }],
    ['a mean of 0 before', { ms: 0 }, { ms: 30 }],
  ])('says nothing of %s', (_, before, after) =>
    check(
      [
        { version: '1', from: 5, to: 60, ...before },
        { version: '2', from: 10, to: 60, ...after },
      ],
      [value(55, 'callsight:release:previous{service_version="1"}', 1), rows(55, RECIPE)],
    ),
  );

  test.each([
    ['soon', 40],
    ['after hours', 150],
  ])('falls silent after a rollback %s', (_, back) =>
    check(
      [
        { version: '1', from: 5, to: 20, ms: 10 },
        { version: '2', from: 20, to: back, ms: 40 },
        { version: '1', from: back, to: back + 20, ms: 10 },
      ],
      [rows(back, RECIPE, [pair('2', '1'), 4]), rows(back + 6, RECIPE), rows(back + 6, RATIO, [pair('1', '2'), 0.25])],
    ),
  );

  test('compares the next release with the one that ran, and not with a canary that was withdrawn', () =>
    check(
      [
        { version: 'c', from: 5, to: 60, ms: 10 },
        { version: 'a', from: 15, to: 25, ms: 40 },
        { version: 'b', from: 50, to: 100, ms: 20 },
      ],
      [
        rows(20, RECIPE, [pair('a', 'c'), 4]),
        rows(40, RECIPE),
        ...[55, 90].map((at) => rows(at, RECIPE, [pair('b', 'c'), 2])),
      ],
    ));

  test('does not guess between two releases that were first seen together', () =>
    check(
      [
        { version: '1', from: 5, to: 20, ms: 10 },
        { version: '2', from: 5, to: 40, ms: 30 },
      ],
      [rows(15, RATIO), rows(30, RECIPE, [pair('2', '1'), 3])],
    ));

  test('remembers only the last two releases that have gone', () =>
    check(
      [1, 2, 3, 4, 5].map((n) => ({ version: `${n}`, from: 10 * n, to: 10 * n + 10, ms: 10 * n })),
      [value(60, 'count(callsight:release_duration:seconds)', 12), rows(60, RATIO, [pair('5', '4'), 1.25])],
    ));
});
