// Real Prometheus and promtool, run on the files in examples/jaeger. What a test starts is stopped when the test ends.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { launch, project, ROOT } from './child.ts';
import { program } from './server-commands.ts';

type Labels = Record<string, string>;

export interface Prometheus {
  /** The present result of a PromQL expression. */
  query(expression: string): Promise<{ labels: Labels; value: number }[]>;
  /** The exemplars of a metric, each with the labels of its series. */
  exemplars(metric: string): Promise<{ series: Labels; traceId: string; spanId: string; value: number }[]>;
}

const example = (name: string): string => readFileSync(join(ROOT, 'examples/jaeger', name), 'utf8');

function edited(name: string, from: string, to: string): string {
  if (!example(name).includes(from)) throw new Error(`${name} has no "${from}" to replace`);
  return example(name).replace(from, to);
}

/** Starts Prometheus on `port`. It scrapes `target` and runs its rules each second, where the example takes a minute. */
export async function startPrometheus(port: number, target: string): Promise<Prometheus> {
  const cwd = project({
    'prometheus.yml': `global: { scrape_interval: 1s, evaluation_interval: 1s }\n${edited('prometheus.yml', '127.0.0.1:8889', target)}`,
    'monitor-rules.yml': edited('monitor-rules.yml', 'interval: 1m', 'interval: 1s'),
    'release-rules.yml': edited('release-rules.yml', 'interval: 1m', 'interval: 1s').replace(
      /offset ([12])m\b/g,
      'offset $1s',
    ),
    'alerts.yml': example('alerts.yml'),
  });
  const child = launch(
    [
      '--config.file=prometheus.yml',
      `--web.listen-address=127.0.0.1:${port}`,
      '--enable-feature=exemplar-storage',
      // Debian's build would otherwise use the system's folder.
      '--storage.tsdb.path=data',
    ],
    { command: program('prometheus'), cwd },
  );
  onTestFinished(async () => {
    child.process.kill('SIGKILL');
    await child.exited;
  });
  await child.printed(/Server is ready to receive web requests/);

  async function ask<Data>(path: string, query: string): Promise<Data> {
    const response = await fetch(`http://127.0.0.1:${port}/api/v1/${path}?${new URLSearchParams({ query })}`);
    if (!response.ok) throw new Error(`Prometheus answered ${response.status}: ${await response.text()}`);
    return ((await response.json()) as { data: Data }).data;
  }
  return {
    async query(expression) {
      const { result } = await ask<{ result: { metric: Labels; value: [number, string] }[] }>('query', expression);
      return result.map(({ metric, value }) => ({ labels: metric, value: Number(value[1]) }));
    },
    async exemplars(metric) {
      type Found = {
        seriesLabels: Labels;
        exemplars: { labels: { trace_id: string; span_id: string }; value: string }[];
      };
      return (await ask<Found[]>('query_exemplars', metric)).flatMap(({ seriesLabels, exemplars }) =>
        exemplars.map(({ labels, value }) => ({
          series: seriesLabels,
          traceId: labels.trace_id,
          spanId: labels.span_id,
          value: Number(value),
        })),
      );
    },
  };
}

/** Runs one group of promtool's unit tests on the example's rules, at the default intervals. Gives what is wrong, or ''. */
export async function ruleProblems(group: object): Promise<string> {
  const rules = Object.fromEntries(
    ['monitor-rules.yml', 'release-rules.yml', 'alerts.yml'].map((name) => [name, example(name)]),
  );
  const tests = {
    rule_files: Object.keys(rules),
    group_eval_order: ['callsight-monitor', 'callsight-releases', 'callsight-alerts'],
    tests: [{ interval: '1m', ...group }],
  };
  const cwd = project({ ...rules, 'tests.yml': JSON.stringify(tests) });
  const { code, stdout, stderr } = await launch(['test', 'rules', 'tests.yml'], { command: program('promtool'), cwd })
    .exited;
  return code === 0 ? '' : `promtool ended with ${code}:\n${stdout}${stderr}`;
}
