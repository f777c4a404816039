import { describeError } from '../privacy/error-details.ts';
import type { KnownSecrets } from '../privacy/known-secrets.ts';
import { classesOf, errorType } from '../runtime/error-type.ts';
import type { ErrorDetails, Failure } from '../runtime/types.ts';
import { type ControlFlow, controlFlowOf } from './control-flow.ts';

function partOf(error: unknown, key: string): string {
  const value: unknown = Object.hasOwn(error as object, key) && Object.getOwnPropertyDescriptor(error, key)?.value;
  return typeof value === 'number' || (typeof value === 'string' && value.length <= 64) ? ` ${value}` : '';
}

/** A message may quote an argument. The frames are left alone, where a short secret could be part of a path. */
function withoutSecrets(details: ErrorDetails, secrets: KnownSecrets): ErrorDetails {
  const { message, stack, cause, errors } = details;
  const frames = stack?.search(/(?:\n {4}at .*)*$/) ?? 0;
  return {
    ...details,
    message: secrets.hide(message),
    ...(stack !== undefined && { stack: secrets.hide(stack.slice(0, frames)) + stack.slice(frames) }),
    ...(cause && { cause: withoutSecrets(cause, secrets) }),
    ...(errors && { errors: errors.map((member) => withoutSecrets(member, secrets)) }),
  };
}

/** All that is worked out about a thrown value, once for all the calls that it reaches. */
export class FailureRecord implements Failure {
  readonly error: unknown;
  readonly type: string;
  /** Set once a call has captured its arguments for this failure. */
  captures: { calls: number; readonly secrets: KnownSecrets } | undefined;
  deferred: { report?: () => void } | undefined;
  isReported = false;
  /** For the engine: what the rescue budget has said, and what spans have of it. */
  verdict: { readonly granted: boolean; readonly time: number } | undefined;
  summary: unknown;
  readonly #classes: readonly string[];
  readonly #controlFlow: ControlFlow | undefined;
  readonly #time: number;
  #details: ErrorDetails | undefined;
  #kind: string | undefined;
  readonly #claims: string[] = [];

  constructor(error: unknown, time: number) {
    this.error = error;
    this.#classes = classesOf(error);
    this.type = errorType(error, this.#classes);
    this.#controlFlow = controlFlowOf(error, this.#classes);
    this.#time = time;
  }

  get classes(): readonly string[] {
    return this.#classes;
  }

  get controlFlow(): ControlFlow | undefined {
    return this.#controlFlow;
  }

  /** When the value first left a call of this trace. */
  get time(): number {
    return this.#time;
  }

  /** Its type with its code or status, which tell apart the errors of one class. */
  get kind(): string {
    const { type, error } = this;
    this.#kind ??=
      this.#classes.length === 0
        ? type
        : type + partOf(error, 'code') + partOf(error, 'status') + partOf(error, 'statusCode');
    return this.#kind;
  }

  get details(): ErrorDetails {
    if (this.#details !== undefined) return this.#details;
    const details = describeError(this.error, this.#classes);
    this.#details = this.captures === undefined ? details : withoutSecrets(details, this.captures.secrets);
    return this.#details;
  }

  claim(key: string): boolean {
    if (this.#claims.includes(key)) return false;
    this.#claims.push(key);
    return true;
  }
}
