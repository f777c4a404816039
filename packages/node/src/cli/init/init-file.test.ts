import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Files } from '../../config/model/file-set.ts';
import { parseConfigFile } from '../../config/sources/from-file.ts';
import { configText, patternFor } from './init-file.ts';

const PIECES = [
  ...'a1 .-_#:,&*!?|>\'"%@`$(){}[]+^~\\\t\n\x1b\u0085\u00a0\u200b\u2028\ufeff\ufffdé日😀',
  'e\u0301',
  'null',
  `\${A}`,
];
const text = fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1, maxLength: 8 });

test('any name and any folder stay text in the file, and the pattern takes in that folder', async () => {
  await fc.assert(
    fc.property(text, text, (serviceName, folder) => {
      fc.pre(!/^\.+$/.test(folder));
      const include = [patternFor(folder)];
      const written = configText({ serviceName, include, exclude: [], withoutInclude: [], hasSchema: true });
      const { values } = parseConfigFile('/app/callsight.yaml', 'callsight.yaml', Buffer.from(written)).source;
      expect([serviceName.trim(), undefined]).toContain(values.serviceName);
      expect(values).toMatchObject({ include, errors: 'unhandled' });
      expect(values.functions).toBeUndefined();
      // No pattern matches a path that has a line break.
      if (!/[\n\u2028]/.test(folder)) expect(new Files(include, '/app').has(`${folder}/main.js`)).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
});
