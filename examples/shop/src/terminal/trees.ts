import { styleText } from 'node:util';
import type { CallReport } from './reporter.ts';

/** A line that a service has logged. */
export interface LogLine {
  level: number;
  msg: string;
  trace_id?: string;
}

export function milliseconds(duration: number): string {
  return `${duration.toFixed(duration < 10 ? 2 : duration < 100 ? 1 : 0)} ms`;
}

/** A call that begins a service's part of the trace belongs under the innermost call that was waiting for it. */
function parentOf(call: CallReport, calls: readonly CallReport[]): CallReport | undefined {
  if (call.parentId !== undefined)
    return calls.find(({ service, id }) => service === call.service && id === call.parentId);
  const middle = call.start + call.duration / 2;
  return calls
    .filter((other) => other.service !== call.service && other.duration > call.duration)
    .filter((other) => other.start < middle && middle < other.start + other.duration)
    .sort((a, b) => a.duration - b.duration)[0];
}

/** One trace as a tree, with its log lines beneath. */
export function drawTrace(calls: readonly CallReport[], logs: readonly LogLine[]): string {
  const childrenOf = (parent?: CallReport): CallReport[] =>
    calls.filter((call) => parentOf(call, calls) === parent).sort((a, b) => a.start - b.start);
  const draw = (call: CallReport, lead: string, indent: string): string[] => {
    const columns = [
      (lead + call.name).padEnd(38),
      styleText('dim', call.service.padEnd(11)),
      milliseconds(call.duration).padStart(9),
      ...call.notes.map((note) => styleText('cyan', ` ${note}`)),
      ...(call.error ? [styleText('red', ` ✗ ${call.error}`)] : []),
    ];
    const below = childrenOf(call).flatMap((child, index, { length }) =>
      index < length - 1 ? draw(child, `${indent}├─ `, `${indent}│  `) : draw(child, `${indent}└─ `, `${indent}   `),
    );
    return [columns.join(' '), ...below];
  };
  const sampled = calls.some((call) => call.exported) ? '' : ' (not sampled)';
  return [
    styleText('bold', `trace ${calls[0]?.traceId}`) + styleText('dim', sampled),
    ...childrenOf().flatMap((root) => draw(root, '', '')),
    ...logs.map(({ level, msg }) => styleText('dim', `log ${level >= 50 ? 'error' : 'info'}: ${msg}`)),
    '',
  ].join('\n');
}
