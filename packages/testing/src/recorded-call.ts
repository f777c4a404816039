import type { Attributes, Call, CallEvent } from '@callsight/core';

/** One call of an observed function. It is live: a call that is still running fills in when it ends. */
export interface RecordedCall {
  readonly name: string;
  /** The nearest call around it in the same recording. */
  readonly parent: RecordedCall | undefined;
  /** In the order they started. */
  readonly children: readonly RecordedCall[];
  /** As a span would have them: redacted and bounded. */
  readonly attributes: Attributes;
  readonly events: readonly CallEvent[];
  /** How often each policy had each outcome, as in `{ 'retry.retried': 2 }`. */
  readonly outcomes: Readonly<Record<string, number>>;
  readonly ended: boolean;
  /** In milliseconds; 0 until the call ends. */
  readonly duration: number;
  /** True too when `fallback` or `toResult` kept the error from the caller. */
  readonly failed: boolean;
  /** The thrown value itself, when the call failed. */
  readonly error: unknown;
}

export class CallNode implements RecordedCall {
  readonly name: string;
  readonly children: CallNode[] = [];
  readonly outcomes: Record<string, number> = {};
  readonly #call: Call;
  readonly #parent: CallNode | undefined;

  constructor(call: Call, parent: CallNode | undefined) {
    this.name = call.site.name;
    this.#call = call;
    this.#parent = parent;
    parent?.children.push(this);
  }

  get parent(): CallNode | undefined {
    return this.#parent;
  }

  get attributes(): Attributes {
    return this.#call.attributes;
  }

  get events(): readonly CallEvent[] {
    return this.#call.events;
  }

  get ended(): boolean {
    return this.#call.ended;
  }

  get duration(): number {
    return this.#call.duration;
  }

  get failed(): boolean {
    return this.#call.failure !== undefined;
  }

  get error(): unknown {
    return this.#call.failure?.error;
  }
}
