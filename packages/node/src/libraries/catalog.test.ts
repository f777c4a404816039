import { readFileSync } from 'node:fs';
import { satisfies } from 'semver';
import { expect, test } from 'vitest';
import { CATALOG } from './catalog.ts';
import { modulesOf } from './module-hooks.ts';

test("the manual's table has each library, with what it must not record", () => {
  const page = readFileSync(new URL('../../../../docs/reference/frameworks.md', import.meta.url), 'utf8');
  const rows = /^\| name .*\n.*\n((?:\|.*\n)+)/m.exec(page)?.[1]?.trim().split('\n') ?? [];
  const listed = rows.flatMap((row) => {
    const [, names = '', , omits = ''] = row.split('|');
    return [...names.matchAll(/`(.+?)`/g)].map(([, name]) => [name, omits.trim()]);
  });
  expect(listed.sort()).toEqual(CATALOG.map(({ name, omits }) => [name, omits]).sort());
});

test.each(CATALOG.filter(({ official }) => official))(
  '$name takes the versions that its official instrumentation does',
  ({ official, packages }) => {
    const instrumentation = official!();
    instrumentation.disable();
    for (const [name, range] of Object.entries(packages)) {
      const modules = modulesOf(instrumentation).filter((module) => module.name === name);
      const taken = modules.flatMap(({ supportedVersions }) => supportedVersions).join(' || ');
      const majors = Array.from({ length: 20 }, (_, major) => `${major}.99.0`);
      const differing = majors.filter((version) => satisfies(version, range) !== satisfies(version, taken));
      expect([name, taken !== '', differing]).toEqual([name, true, []]);
    }
  },
);
