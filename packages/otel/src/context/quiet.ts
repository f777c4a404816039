// A queue's client talks to its server through a driver or HTTP, which are traced too. Those spans would repeat what
// the span of the job says, and an idle worker would make them for ever.
import type { Context } from '@opentelemetry/api';
import { SPAN_KEY } from '../support/globals.ts';

const QUIET_KEY = Symbol.for('callsight.quiet');

/** `context`, in which no client span begins directly. An observed function that is called in it is traced as usual. */
export function quiet(context: Context): Context {
  return context.setValue(QUIET_KEY, context.getValue(SPAN_KEY) ?? null);
}

export function isQuiet(context: Context): boolean {
  const under = context.getValue(QUIET_KEY);
  return under !== undefined && under === (context.getValue(SPAN_KEY) ?? null);
}
