import { describeError, printable } from '@callsight/core/internal';
import type { RecordedCall } from './recorded-call.ts';

/** The most calls that a failure message shows. */
const MAX_LINES = 200;
const MAX_VALUE = 120;

export function short(text: string): string {
  return printable(text.length > MAX_VALUE ? `${text.slice(0, MAX_VALUE)}…` : text);
}

export function errorText(error: unknown): string {
  const { type, message } = describeError(error);
  return short(type === '_OTHER' ? message : `${type}: ${message}`);
}

/** Each call with its depth, parents first. A job that schedules itself nests too deep for recursion. */
function* walk(roots: readonly RecordedCall[]): Generator<[RecordedCall, number]> {
  const stack = roots.map((call): [RecordedCall, number] => [call, 0]).reverse();
  for (let top = stack.pop(); top; top = stack.pop()) {
    yield top;
    for (const child of top[0].children.toReversed()) stack.push([child, top[1] + 1]);
  }
}

/** The names alone, two spaces in for each level. */
export function outline(roots: readonly RecordedCall[]): string[] {
  return Array.from(walk(roots), ([call, depth]) => '  '.repeat(depth) + printable(call.name));
}

/** One call with all that can be asserted about it. */
function describeCall(call: RecordedCall): string {
  const parts = [printable(call.name)];
  if (!call.ended) parts.push('(running)');
  if (call.failed) parts.push(`✗ ${errorText(call.error)}`);
  const attributes = Object.entries(call.attributes).map(
    ([key, value]) => `${short(key)}: ${short(JSON.stringify(value))}`,
  );
  if (attributes.length > 0) parts.push(`{ ${attributes.join(', ')} }`);
  if (call.events.length > 0) parts.push(`events: ${call.events.map(({ name }) => short(name)).join(', ')}`);
  const outcomes = Object.entries(call.outcomes).map(([key, count]) => `${short(key)} ×${count}`);
  if (outcomes.length > 0) parts.push(`outcomes: ${outcomes.join(', ')}`);
  return parts.join('  ');
}

/** The calls as a tree to read. */
export function report(roots: readonly RecordedCall[]): string {
  const lines: string[] = [];
  let hidden = 0;
  for (const [call, depth] of walk(roots)) {
    if (lines.length < MAX_LINES) lines.push('  '.repeat(depth) + describeCall(call));
    else hidden++;
  }
  if (hidden > 0) lines.push(`… and ${hidden} more`);
  return lines.join('\n') || '(no calls)';
}

/** An outline as written in a template string, with any indentation, in the form that `outline` gives. */
export function parseOutline(text: string): string[] {
  const open: number[] = [];
  return text
    .split(/\r?\n/)
    .filter((line) => line.trim() !== '')
    .map((line) => {
      const indent = line.search(/\S/);
      while (open.length > 0 && (open.at(-1) as number) >= indent) open.pop();
      return '  '.repeat(open.push(indent) - 1) + line.trim();
    });
}
