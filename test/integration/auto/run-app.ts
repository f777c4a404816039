import { execFileSync } from 'node:child_process';
import { launch, type Outcome } from '../../support/child.ts';
import { type Collector, startCollector } from '../../support/collector.ts';
import { MACHINE_NODE } from '../../support/installed.ts';

/** The workspace's Node and the machine's, since the hooks of Node 20 and of Node 24 have little in common. */
export const NODES: { version: string; command: string }[] = [...new Set([process.execPath, MACHINE_NODE])].map(
  (command) => ({ command, version: String(execFileSync(command, ['--version'])).trim() }),
);

export const REGISTER: string[] = ['--import', 'callsight/register'];

export interface Run extends Outcome {
  collector: Collector;
  /** Each span as `name file:line`, sorted, with the app's folder left out. */
  places: string[];
}

/** Runs Node in `cwd`, with a collector of its own, to the end. */
export async function runApp(
  cwd: string,
  args: string[],
  env: Record<string, string> = {},
  command: string = process.execPath,
): Promise<Run> {
  const collector = await startCollector();
  const all = { OTEL_EXPORTER_OTLP_ENDPOINT: collector.url, OTEL_SERVICE_NAME: 'app', NO_COLOR: '1', ...env };
  const outcome = await launch(args, { cwd, command, env: all }).exited;
  const places = collector.spans.map(({ name, attributes }) =>
    `${name} ${attributes['code.file.path']}:${attributes['code.line.number']}`.replace(`${cwd}/`, ''),
  );
  return { ...outcome, collector, places: places.sort() };
}
