// Stands in for `hashAttributes` of the SDK that the build takes in: see inline-sdk.ts. That sorts and serialises the
// attributes of every measurement, which for the seven of one Postgres query was a tenth of all that tracing cost.
import { unsliced } from '@callsight/core/internal';
import type { Attributes } from '@opentelemetry/api';

/** By key and value in turn, in the order they were given. */
type Branch = Map<unknown, Branch> & { key?: string };

const MAX_BRANCHES = 20_000;
const MAX_TEXT = 256;

let root: Branch = new Map();
let branches = 0;

function step(from: Branch, by: unknown): Branch {
  let next = from.get(by);
  if (next === undefined) {
    next = new Map();
    from.set(typeof by === 'string' ? unsliced(by) : by, next);
    branches++;
  }
  return next;
}

function serialise(attributes: Attributes): string {
  const keys = Object.keys(attributes).sort();
  return keys.length === 0 ? '' : JSON.stringify(keys.map((key) => [key, attributes[key]]));
}

/** The same text for all attributes that are equal. */
export function hashAttributes(attributes: Attributes): string {
  if (branches > MAX_BRANCHES) [root, branches] = [new Map(), 0];
  let branch = root;
  for (const key of Object.keys(attributes)) {
    const value = attributes[key];
    if (Object(value) === value || (typeof value === 'string' && value.length > MAX_TEXT)) return serialise(attributes);
    branch = step(step(branch, key), value);
  }
  branch.key ??= serialise(attributes);
  return branch.key;
}
