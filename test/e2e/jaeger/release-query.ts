import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/child.ts';

/** The query of the manual's recipe, as a reader would copy it. */
export function releaseQuery(): string {
  const manual = readFileSync(join(ROOT, 'docs/reference/monitor.md'), 'utf8');
  const query = /## Did this release slow a function\?[\s\S]*?```promql\n([^`]+)```/.exec(manual)?.[1];
  if (query === undefined) throw new Error('monitor.md has no recipe for releases');
  return query;
}
