import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ruleProblems } from '../../support/prometheus.ts';

// The example's rules under promtool, at the default intervals: each value below is one minute.
// `_x3` is three minutes without a value, and `5+10x2` is 5, 15, 25.

const selector = (name, labels) =>
  `${name}{${Object.entries(labels).map(([key, value]) => `${key}=${JSON.stringify(value)}`)}}`;
const series = (name, labels, values) => ({
  series: selector(name, { job: 'shop', instance: 'a', ...labels }),
  values,
});
const calls = (labels, values) =>
  series('callsight_call_duration_seconds_bucket', { code_function_name: 'pay', le: '+Inf', ...labels }, values);
const requests = (labels, values) =>
  series('http_server_request_duration_seconds_bucket', { http_request_method: 'GET', le: '+Inf', ...labels }, values);
/** A process has this series from its second export on. */
const exportedBefore = (labels, values) =>
  series('callsight_delivery_waiting', { callsight_signal: 'metrics', ...labels }, values);
const up = (values = '1x200') => ({ series: 'up{job="callsight"}', values });

// What Jaeger asks, with its window of ten minutes.
const CALLS = 'sum(rate(traces_span_metrics_calls_total[10m]))';
const ERRORS = `sum(rate(traces_span_metrics_calls_total{status_code="STATUS_CODE_ERROR"}[10m])) / ${CALLS}`;
const quantile = (q) =>
  `histogram_quantile(${q}, sum by (le) (rate(traces_span_metrics_duration_milliseconds_bucket[10m])))`;
const TOTAL = 'sum(traces_span_metrics_calls_total)';

const at = (minute, expression, value) => ({
  eval_time: `${minute}m`,
  expr: `round((${expression}) * 1e6)`,
  exp_samples: [{ labels: '{}', value: Math.round(value * 1e6) }],
});
async function check(input_series, promql_expr_test) {
  expect(await ruleProblems({ input_series, promql_expr_test })).toBe('');
}

describe('the Monitor tab', () => {
  test('holds steady while processes replace each other, and errors change their type', () =>
    check(
      [
        up(),
        calls({}, '594+594x29'),
        calls({ error_type: 'Error' }, '6+6x14 90x14'),
        calls({ error_type: 'TypeError' }, '_x15 6+6x14'),
        // The exporter repeats the last values of a process for five minutes.
        calls({ instance: 'b' }, '594+594x11 7128x4 stale'),
        calls({ instance: 'b', error_type: 'Error' }, '6+6x11 72x4 stale'),
        calls({ instance: 'c' }, '_x12 594+594x17'),
        calls({ instance: 'c', error_type: 'Error' }, '_x12 6+6x17'),
      ],
      [11, 12, 13, 15, 16, 18, 22, 29].flatMap((minute) => [at(minute, CALLS, 20), at(minute, ERRORS, 0.01)]),
    ));

  test('shows a single failure that comes late', () =>
    check(
      [up(), calls({}, '100+100x14 1599+100x20'), calls({ error_type: 'Error' }, '_x15 1x20')],
      [at(14, ERRORS, 0), at(15, `${ERRORS} > bool 0`, 1), at(20, `round(${ERRORS} * 1000)`, 1), at(30, ERRORS, 0)],
    ));

  test('counts a job that exports only once, each time that it runs', () =>
    check(
      [
        up(),
        calls({}, '_x10 7x4 stale'),
        calls({ instance: 'b' }, '_x40 7x4 stale'),
        calls({ instance: 'c' }, '_x150 7x4 stale'),
      ],
      [
        at(10, TOTAL, 0),
        at(11, TOTAL, 7),
        at(39, TOTAL, 7),
        at(40, TOTAL, 14),
        // The total ended an hour after the second run.
        at(150, TOTAL, 0),
        at(151, TOTAL, 7),
      ],
    ));

  test.each([3, 30])('has the right rate again after scrapes were missed for %i minutes', (minutes) =>
    check(
      [up(`1x9 _x${minutes} 1x20`), calls({}, `60+60x9 _x${minutes} ${660 + 60 * minutes}+60x20`)],
      [at(10 + minutes, TOTAL, 660 + 60 * minutes), at(21 + minutes, CALLS, 1)],
    ),
  );

  test('follows a process that starts again under the same id', () =>
    check([up(), calls({}, '60+60x14 60+60x14')], [at(16, CALLS, 1), at(29, TOTAL, 1800)]));

  test('counts nothing twice after Jaeger was down', () =>
    check(
      [up('1x9 0x9 1x20'), calls({}, '60+60x9 stale _x10 1320+60x19'), exportedBefore({}, '_ 0x8 stale _x10 0x19')],
      [at(20, TOTAL, 600), at(21, TOTAL, 1320), at(32, CALLS, 1)],
    ));

  test.each([
    ['when Prometheus is first started', [up(), calls({}, '_x2 1000000+60x20'), exportedBefore({}, '_x2 0x20')], 2],
    [
      'when a process is back after two hours',
      [up(), calls({}, '60+60x9 stale _x119 7860+60x20'), exportedBefore({}, '_ 0x8 stale _x119 0x20')],
      130,
    ],
  ])('makes no spike of old counts %s', (_, input, minute) =>
    check(input, [at(minute + 1, TOTAL, 60), at(minute + 11, CALLS, 1)]),
  );

  test('counts all of a new process whose first export was not scraped', () =>
    check([up(), calls({}, '_x10 120+60x5'), exportedBefore({}, '_x10 0x5')], [at(11, TOTAL, 180)]));

  test('gives latency in milliseconds, however a bound is written', () => {
    const buckets = { '1e-05': 0, '2.5e-05': 20, '0.001': 40, '0.0025': 60, '1.0': 80, '5': 100, '+Inf': 100 };
    return check(
      [up(), ...Object.entries(buckets).map(([le, count]) => calls({ le }, `${count}+${count}x15`))],
      [at(15, quantile(0.1), 0.0175), at(15, quantile(0.5), 1.75), at(15, quantile(0.9), 3000)],
    );
  });

  test('uses the names and the statuses of the spans', () => {
    const row = (service_name, kind, span_name, status, value) => ({
      labels: selector('', {
        service_name,
        span_name,
        span_kind: `SPAN_KIND_${kind}`,
        status_code: `STATUS_CODE_${status}`,
      }),
      value,
    });
    const route = { http_route: '/books/:id' };
    return check(
      [
        up(),
        requests({ ...route, http_response_status_code: '200' }, '1x2'),
        requests({ ...route, http_response_status_code: '404' }, '2x2'),
        requests({ ...route, http_response_status_code: '503' }, '4x2'),
        requests({ ...route, http_response_status_code: '200', error_type: 'Error' }, '8x2'),
        requests({ ...route, error_type: 'ECONNRESET' }, '16x2'),
        requests({}, '32x2'),
        calls({ job: 'retail/till', failed: 'true', status_code: '200', span_name: 'mine' }, '1x2'),
        calls({ job: 'retail/till', failed: 'false', status_code: '200', span_name: 'yours' }, '4x2'),
        calls({ job: '@acme/shop', error_type: 'Error' }, '2x2'),
        calls({ job: 'retail/@acme/till' }, '3x2'),
      ],
      [
        {
          eval_time: '2m',
          expr: 'sum without (job) (traces_span_metrics_calls_total > 0)',
          exp_samples: [
            row('shop', 'SERVER', 'GET /books/:id', 'UNSET', 3),
            row('shop', 'SERVER', 'GET /books/:id', 'ERROR', 28),
            row('shop', 'SERVER', 'GET', 'UNSET', 32),
            row('till', 'INTERNAL', 'pay', 'UNSET', 5),
            row('@acme/shop', 'INTERNAL', 'pay', 'ERROR', 2),
            row('@acme/till', 'INTERNAL', 'pay', 'UNSET', 3),
          ],
        },
      ],
    );
  });

  test('counts each call once, whenever series begin and end', async () => {
    const life = fc.record({
      begins: fc.integer({ min: 1, max: 20 }),
      failed: fc.boolean(),
      added: fc.array(fc.nat(1000), { minLength: 1, maxLength: 15 }),
    });
    const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
    const property = fc.asyncProperty(fc.array(life, { minLength: 1, maxLength: 8 }), (lives) => {
      const input = lives.map(({ begins, failed, added }, index) =>
        calls(
          { instance: `p${index % 3}`, tenant: `t${index}`, ...(failed && { error_type: 'Error' }) },
          `_x${begins} ${added.map((_, minute) => sum(added.slice(0, minute + 1))).join(' ')}`,
        ),
      );
      const made = (some) => sum(some.flatMap(({ added }) => added));
      return check(
        [up(), ...input],
        [
          at(
            45,
            'sum(min_over_time(traces_span_metrics_calls_total[1h]) + resets(traces_span_metrics_calls_total[1h]))',
            0,
          ),
          at(45, TOTAL, made(lives)),
          at(
            45,
            'sum(traces_span_metrics_calls_total{status_code="STATUS_CODE_ERROR"})',
            made(lives.filter(({ failed }) => failed)),
          ),
        ],
      );
    });
    await fc.assert(property, { seed: 17, numRuns: 12, endOnFailure: true });
  });
});

describe('the alerts', () => {
  const alerts = (alertname, byMinute) =>
    Object.entries(byMinute).map(([minute, exp_alerts]) => ({ alertname, eval_time: `${minute}m`, exp_alerts }));

  test('FunctionFailing fires for a function that fails often, until it is well', async () => {
    const firing = {
      exp_labels: { severity: 'warning', service_name: 'shop', span_name: 'pay' },
      exp_annotations: { summary: 'pay in shop fails 20% of its calls' },
    };
    const input_series = [
      up(),
      calls({}, '100+100x14 1580+80x14 2800+100x20'),
      calls({ error_type: 'Error' }, '_x15 20+20x14 300x20'),
      calls({ code_function_name: 'busy' }, '960+960x50'),
      calls({ code_function_name: 'busy', error_type: 'Error' }, '40+40x50'),
      calls({ code_function_name: 'rare' }, '1x50'),
      calls({ code_function_name: 'rare', error_type: 'Error' }, '_x22 1x28'),
    ];
    const alert_rule_test = alerts('FunctionFailing', { 14: [], 17: [], 28: [firing], 42: [] });
    expect(await ruleProblems({ input_series, alert_rule_test })).toBe('');
  });

  test('TelemetryLost fires for each new loss, and for no old one', async () => {
    const dropped = (labels, values) =>
      series(
        'callsight_delivery_dropped_total',
        { callsight_signal: 'spans', callsight_reason: 'queue-full', ...labels },
        values,
      );
    const firing = (count) => [
      {
        exp_labels: { severity: 'warning', job: 'shop', callsight_signal: 'spans', callsight_reason: 'queue-full' },
        exp_annotations: { summary: `shop lost ${count} of its spans in 10 minutes: queue-full` },
      },
    ];
    const input_series = [
      // The gap is a restart of Jaeger.
      dropped({}, '0x4 30x19 stale _x2 30x40'),
      dropped({ instance: 'b' }, '_x45 4x4 stale'),
      dropped({ callsight_signal: 'logs', callsight_reason: 'unsupported' }, '10+10x70'),
    ];
    const alert_rule_test = alerts('TelemetryLost', {
      4: [],
      5: firing(30),
      16: [],
      28: [],
      36: [],
      45: firing(4),
      53: firing(4),
      56: [],
    });
    expect(await ruleProblems({ input_series, alert_rule_test })).toBe('');
  });
});
