import { containRejection, reportFault } from '../diagnostics/notice.ts';
import { readProperty } from '../runtime/error-type.ts';
import { shared } from '../runtime/shared.ts';
import type { Call, Failure, Site } from '../runtime/types.ts';
import { contained } from './contained.ts';
import type { FailureRecord } from './failure.ts';
import { parentInTrace, type TracedCall } from './trace-failures.ts';

/** What counts as a failure in this process, for the functions that have no `isError` of their own. */
export interface ErrorPolicy {
  readonly isError?: ((error: unknown) => boolean) | undefined;
  /** Class names, codes, and statuses such as `404` or `4xx`. */
  readonly expectedErrors?: readonly string[] | undefined;
  /** Default: `'all'`. */
  readonly errors?: 'all' | 'unhandled' | 'escaped' | undefined;
}

/** What `errors: 'unhandled'` notes on a failure. These are plain fields, since an older copy of core may have made it. */
export interface DeferrableFailure extends Failure {
  /** Set while it is not known whether the failure will be handled. `report` writes its line. */
  deferred?: { report?: () => void } | undefined;
  /** Set once it is known to count. */
  isReported?: boolean;
}

const STATUS = /^[1-5](?:\d\d|xx)$/i;

const current = shared<{ policy: ErrorPolicy; expected: ReadonlySet<unknown>; statuses?: ReadonlySet<string> }>(
  'errorPolicy',
  () => ({ policy: {}, expected: new Set() }),
);

export function setErrorPolicy(policy: ErrorPolicy): void {
  current.policy = policy;
  const names = policy.expectedErrors?.map(String) ?? [];
  current.expected = new Set(names);
  current.statuses = new Set(names.filter((name) => STATUS.test(name)).map((name) => name.toLowerCase()));
}

/** The `errors` setting, if anyone has set it. */
export function errorMode(): ErrorPolicy['errors'] {
  return current.policy.errors;
}

/** Runs `report` now, or if the failure may yet be handled, when it turns out not to be. Only the first one waits. */
export function whenReported(failure: DeferrableFailure, report: () => void): void {
  if (failure.deferred === undefined) report();
  else failure.deferred.report ??= report;
}

/** Makes a failure count, and writes the line that has waited for that, if one has. */
export function reportDeferred(failure: DeferrableFailure): void {
  const report = failure.deferred?.report;
  failure.deferred = undefined;
  failure.isReported = true;
  if (report !== undefined) contained('an observer', report);
}

/** The answer of an `isError`: that of `site`, or without one that of `start()`. One that fails gives no answer. */
function ask(isError: (error: unknown) => boolean, error: unknown, site?: Site): unknown {
  const what = (): string => `the "isError" option of ${site?.name ?? 'start()'}`;
  try {
    const verdict: unknown = isError(error);
    if (typeof verdict === 'object') containRejection(what(), verdict);
    return verdict;
  } catch (fault) {
    reportFault(what(), fault);
    return undefined;
  }
}

function hasListedStatus(error: unknown): boolean {
  const { statuses } = current;
  if (!statuses?.size) return false;
  const status = ['status', 'statusCode']
    .map((key) => readProperty(error, key))
    .map((value) => (typeof value === 'number' ? String(value) : value))
    .find((value) => typeof value === 'string' && /^\d{3}$/.test(value)) as string | undefined;
  return status !== undefined && (statuses.has(status) || statuses.has(`${status[0]}xx`));
}

function isListed({ error, type, classes }: FailureRecord): boolean {
  const { expected } = current;
  if (expected.size === 0 || classes.length === 0) return false;
  if (expected.has(type) || classes.some((name) => expected.has(name)) || hasListedStatus(error)) return true;
  // `name` is the class's name as it was written, which a minifier leaves alone.
  const code = readProperty(error, 'code');
  // A GraphQL error has its code among its extensions.
  if (expected.has(readProperty(readProperty(error, 'extensions'), 'code'))) return true;
  return expected.has(readProperty(error, 'name')) || expected.has(typeof code === 'number' ? String(code) : code);
}

/** The value of `callsight.expected_error` if what `site` threw is an expected outcome, and nothing for a failure. */
export function expectedAs(site: Site | undefined, failure: FailureRecord): string | undefined {
  const { error, type, controlFlow } = failure;
  const own = site?.options.isError;
  if (own !== undefined) {
    const verdict = ask(own, error, site);
    return verdict === true ? undefined : (controlFlow ?? (verdict === false ? type : undefined));
  }
  if (controlFlow !== undefined) return controlFlow;
  const { isError } = current.policy;
  return isListed(failure) || (isError !== undefined && ask(isError, error) === false) ? type : undefined;
}

/** Whether a failure directly inside `call`, such as that of another library's span, is to be logged and rescued. */
export function isReportedInside(call: Call | undefined): boolean {
  if (current.policy.errors !== 'escaped') return true;
  let ancestor = call as TracedCall | undefined;
  while (ancestor?.ended) ancestor = parentInTrace(ancestor);
  return ancestor === undefined;
}

/** Whether the failure of a call that has just ended is to be logged and rescued there. Ask before `claim`. */
export function isReported(call: Call): boolean {
  if (current.policy.errors !== 'escaped') return true;
  const record = call as TracedCall & { readonly swallowed?: boolean };
  return !record.swallowed && isReportedInside(parentInTrace(record));
}
