import { createHistogram, type RecordableHistogram } from 'node:perf_hooks';
import { styleText } from 'node:util';
import type { CallReport } from './reporter.ts';
import { milliseconds } from './trees.ts';

/** Calls, errors and latency for each function. */
export class FunctionTable {
  readonly #rows = new Map<string, { service: string; errors: number; microseconds: RecordableHistogram }>();

  add({ name, service, error, duration }: CallReport): void {
    const row = this.#rows.get(name) ?? { service, errors: 0, microseconds: createHistogram() };
    this.#rows.set(name, row);
    if (error) row.errors++;
    row.microseconds.record(Math.ceil(duration * 1000) || 1);
  }

  draw(): string {
    const line = (name: string, service: string, ...figures: (string | number)[]): string =>
      name.padEnd(22) + service.padEnd(11) + figures.map((figure) => String(figure).padStart(10)).join('');
    const rows = [...this.#rows]
      .sort(([a], [b]) => a.localeCompare(b))
      .map(([name, { service, errors, microseconds }]) =>
        line(
          name,
          service,
          microseconds.count,
          errors,
          ...[50, 95].map((p) => milliseconds(microseconds.percentile(p) / 1000)),
        ),
      );
    return [styleText('bold', line('function', 'service', 'calls', 'errors', 'p50', 'p95')), ...rows, ''].join('\n');
  }
}
