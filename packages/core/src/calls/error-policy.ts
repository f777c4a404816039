import { containRejection, reportFault } from '../diagnostics/notice.ts';
import { readProperty } from '../runtime/error-type.ts';
import { shared } from '../runtime/shared.ts';
import type { Call, Site } from '../runtime/types.ts';
import type { FailureRecord } from './failure.ts';
import { parentInTrace, type TracedCall } from './trace-failures.ts';

/** What counts as a failure in this process, for the functions that have no `isError` of their own. */
export interface ErrorPolicy {
  readonly isError?: ((error: unknown) => boolean) | undefined;
  /** Class names and codes. */
  readonly expectedErrors?: readonly string[] | undefined;
  /** Default: `'all'`. */
  readonly errors?: 'all' | 'unhandled' | 'escaped' | undefined;
}

const current = shared<{ policy: ErrorPolicy; expected: ReadonlySet<unknown> }>('errorPolicy', () => ({
  policy: {},
  expected: new Set(),
}));

export function setErrorPolicy(policy: ErrorPolicy): void {
  current.policy = policy;
  current.expected = new Set(policy.expectedErrors?.map(String));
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

function isListed({ error, type, classes }: FailureRecord): boolean {
  const { expected } = current;
  if (expected.size === 0 || classes.length === 0) return false;
  if (expected.has(type) || classes.some((name) => expected.has(name))) return true;
  // `name` is the class's name as it was written, which a minifier leaves alone.
  const code = readProperty(error, 'code');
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
