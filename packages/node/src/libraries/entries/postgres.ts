// postgres.js, which from version 4 publishes its queries on a tracing channel.
import { createSlot } from '@callsight/core/internal';
import { EMPTY_CONTEXT, engine } from '@callsight/otel/internal';
import { together } from '../../http/hooks.ts';
import type { Library } from '../hooks/library.ts';
import { onChannel, safely } from '../hooks/patching.ts';
import { patchPostgres } from './postgres-patch.ts';
import { QuerySpan, type Server } from './postgres-spans.ts';

/** The same object in each message about a query. It fills in as the query goes along. */
interface Traced extends Server {
  readonly query: string | null;
  readonly result?: unknown;
  readonly error?: unknown;
}

/** So many turns of the microtask queue after a rejection, postgres.js has given the error its caller's stack. */
const STACK_TURNS = 4;

const spans = createSlot<QuerySpan>();
const waysBack = createSlot<() => void>();

function begin(traced: Traced): void {
  const span = QuerySpan.begin(traced.query, traced);
  if (span !== undefined) spans.set(traced, span);
}

/** An error is described once for all the spans that it fails, so it must not be before it has its stack. */
async function failLater(span: QuerySpan, error: unknown): Promise<void> {
  for (let turn = 0; turn < STACK_TURNS; turn++) await undefined;
  safely(() => span.end({ error }))();
}

/** The channel has no text for `sql.batch()`, but each of its results has. The line break ends a comment. */
function textOfBatch(results: unknown): string | undefined {
  return Array.isArray(results) ? results.map((result) => result?.statement?.string ?? '?').join(';\n') : undefined;
}

function end(traced: Traced): void {
  const span = spans.get(traced);
  if (span === undefined) return;
  span.setText(traced.query ?? textOfBatch(traced.result));
  span.setServer(traced);
  if ('error' in traced) void failLater(span, traced.error);
  else span.end();
}

function attach(): () => void {
  return together(
    onChannel('tracing:postgres:query:start', begin),
    onChannel('tracing:postgres:query:asyncStart', end),
    // A connection outlives the call that opens it, and runs the callbacks of other calls, so it belongs to no trace.
    onChannel('tracing:postgres:connect:start', (attempt: object) =>
      waysBack.set(attempt, engine.enter(EMPTY_CONTEXT)),
    ),
    onChannel('tracing:postgres:connect:end', (attempt: object) => waysBack.get(attempt)?.()),
  );
}

export const postgres: Library = {
  name: 'postgres',
  packages: { postgres: '>=3.4 <5' },
  omits: 'values and comments',
  attach,
  patches: [{ package: 'postgres', versions: '>=3.4 <4', apply: patchPostgres }],
};
