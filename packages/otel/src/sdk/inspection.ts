// What the dashboard may ask of tracing. Times are on the clock of `now()`, unless it says otherwise.
import type { Attributes, Site } from '@callsight/core';
import type { EffectiveRule } from '../sampling/rule-set.ts';
import type { DemotedFunction } from '../tuning/site-tuning.ts';

/** A span on its way out, of an observed call or of another instrumentation. Times are `[seconds, nanoseconds]`. */
export interface ExportedSpan {
  readonly name: string;
  /** 0 internal, 1 server, 2 client, 3 producer, 4 consumer. */
  readonly kind: number;
  spanContext(): { readonly traceId: string; readonly spanId: string };
  readonly parentSpanContext?: { readonly spanId: string; readonly isRemote?: boolean } | undefined;
  readonly startTime: readonly [number, number];
  readonly endTime: readonly [number, number];
  /** Code 2 is an error. */
  readonly status: { readonly code: number; readonly message?: string | undefined };
  readonly attributes: Attributes;
  readonly events: readonly {
    readonly name: string;
    readonly time: readonly [number, number];
    readonly attributes?: Attributes;
  }[];
  readonly links: readonly { readonly context: { readonly traceId: string } }[];
}

/** An observed call, a request that is served, a message that is handled, a GraphQL operation, or any other span. */
export type Role = 'function' | 'request' | 'message' | 'graphql' | 'other';

/** A call or a span, sampled or not, as it stands at the moment of asking. */
export interface LiveSpan {
  /** The same object for as long as the span runs. */
  readonly identity: object;
  readonly role: Role;
  /** That of the function, or else of the span. It is not redacted. */
  readonly name: string;
  /** That of a function, as in `code.file.path`. */
  readonly file: string | undefined;
  readonly parent: LiveSpan | undefined;
  readonly beganTrace: boolean;
  readonly startTime: number;
  /** Only of use from its end on. */
  readonly endTime: number;
  readonly ended: boolean;
  readonly errorType: string | undefined;
  /** The rule that it has met, and what {@link Inspection.rules} gave as it began. */
  readonly rule: EffectiveRule;
  readonly rules: object;
  /** The query that ran most often beneath it, if its span would name one. */
  readonly repeatedQuery: string | undefined;
  /** Redacted attributes, and ids. Asking makes them, so ask only for spans that are shown. */
  details(): { readonly attributes: Attributes; readonly traceId: string; readonly sampled: boolean };
}

export interface Inspection {
  /** The rule in force for a site, and whether its calls may be folded. */
  ruleOf(site: Site): { readonly rule: EffectiveRule; readonly isAuto: boolean };
  /** The rule in force for the spans of this name, such as `GET /books/:id`. */
  ruleOfSpan(name: string): EffectiveRule;
  /** Where a site is, as its spans say. */
  placeOf(site: Site): { readonly file: string | undefined; readonly line: number | undefined };
  /** Sets the ratio for one name, in memory, ahead of the rule that matches it; `undefined` takes that back. */
  overrideRatio(name: string, ratio: number | undefined): void;
  isOverridden(name: string): boolean;
  /** An object that stays the same until any rule changes. */
  rules(): object;
  demoted(): DemotedFunction[];
  /** All that runs now, oldest first. */
  running(): LiveSpan[];
  runningCount(): number;
  /** Calls `listener` as each call or span ends, until the returned function is called. There is one at a time. */
  onEnd(listener: (span: LiveSpan, selfMs: number) => void): () => void;
  /** Calls `listener` for each exported span, until the returned function is called. */
  onSpan(listener: (span: ExportedSpan) => void): () => void;
  /** Runs `work`, and all that it starts, with tracing off. */
  untraced<T>(work: () => T): T;
}
