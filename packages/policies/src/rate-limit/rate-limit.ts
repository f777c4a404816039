import { createDecorator, type Decorator, type Duration, type Handler } from '@callsight/core';
import { optionError } from '@callsight/core/internal';
import { cannotWait, gate } from '../support/admission.ts';
import { signalAbove } from '../support/deadline.ts';
import { RateLimitError } from '../support/errors.ts';
import { keyOfCall } from '../support/keys.ts';
import { checkCallback, checkCount, checkOptions, parseDelay, parsePeriod } from '../support/options.ts';
import { promised } from '../support/settle.ts';
import type { OfCall, Policy } from '../support/types.ts';
import { Limiter } from './limiter.ts';

/** Options of {@link rateLimit}. */
export interface RateLimitOptions {
  /** The most calls that may start in any stretch of `per`. */
  limit: number;
  /** Default: 1 s. */
  per?: Duration | undefined;
  /** Gives each value its own allowance, such as a user's id. It gets the arguments. Default: one for all calls. */
  key?: OfCall<unknown> | undefined;
  /**
   * `true` queues a call that is over the limit, and a duration does so if its turn comes within that time. Either
   * makes the function return a promise. Default: `false`, which throws.
   */
  wait?: boolean | Duration | undefined;
  /** The most calls that wait, over all keys. Any more are refused. Default: 1,000. */
  maxQueue?: number | undefined;
  /** The most keys remembered. The least recently seen goes first, and starts afresh if it returns. Default: 10,000. */
  maxKeys?: number | undefined;
}

function parseWait(wait: unknown): number {
  if (typeof wait === 'boolean') return wait ? Infinity : 0;
  try {
    return parseDelay('rateLimit.wait', wait);
  } catch {
    throw optionError('rateLimit.wait', wait, 'true, false, or the longest wait, such as "2s", up to 24 days');
  }
}

/**
 * Limits how often a function starts, in this process alone. A call over the limit throws a {@link RateLimitError},
 * or waits its turn. Everything that one `rateLimit()` wraps shares its allowance, whatever the receiver.
 *
 * @example
 * const signIn = rateLimit({ limit: 5, per: '1m', key: (user: string) => user })(checkPassword);
 */
export function rateLimit(options: RateLimitOptions & { wait?: false | undefined }): Decorator;
export function rateLimit(options: RateLimitOptions & { wait: true | Duration }): Policy<'promises'>;
export function rateLimit(options: RateLimitOptions): Policy<'may-promise'>;
export function rateLimit(options: RateLimitOptions, ...extra: unknown[]): unknown {
  checkOptions('rateLimit', options, ['limit', 'per', 'key', 'wait', 'maxQueue', 'maxKeys'], extra);
  const { limit, per = 1000, key, wait = false, maxQueue = 1000, maxKeys = 10_000 } = options;
  checkCount('rateLimit.limit', limit);
  checkCount('rateLimit.maxQueue', maxQueue);
  checkCount('rateLimit.maxKeys', maxKeys);
  checkCallback('rateLimit.key', key);
  const maxWait = parseWait(wait);
  const limiter = new Limiter(limit, parsePeriod('rateLimit.per', per), maxKeys);

  return createDecorator(function rateLimit(site) {
    if (wait !== false && site.kind === 'generator') throw cannotWait('rateLimit with "wait"', site);
    const handler: Handler = ({ receiver, args, observed }, next) => {
      const id = key ? keyOfCall('rateLimit', key, receiver, args) : '';
      const turn = limiter.take(id);
      if (turn === 0) {
        observed?.count('rateLimit', 'allowed');
        return next();
      }
      if (turn > maxWait || limiter.waiting >= maxQueue) {
        observed?.count('rateLimit', 'refused');
        observed?.addEvent('callsight.rate_limit.refused', { 'callsight.rate_limit.retry_after_ms': turn });
        throw new RateLimitError(site.name, turn);
      }
      observed?.count('rateLimit', 'queued');
      observed?.addEvent('callsight.rate_limit.queued', { 'callsight.rate_limit.wait_ms': turn });
      return limiter.wait(id, signalAbove(site)).then(() => next());
    };
    return gate(site, wait === false ? handler : (call, next) => promised(() => handler(call, next)));
  });
}
