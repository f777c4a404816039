import type { TsdownPlugin } from 'tsdown';
import { OLD_API } from './src/old-api.ts';

/**
 * An ES module that imports a missing name fails before any code runs, so needs-api.ts cannot throw its own error there.
 * Node does print the line of that import, so the message goes on that line.
 */
export function explainOldApi(): TsdownPlugin {
  return {
    name: 'explain-old-api',
    generateBundle(_options, bundle): void {
      const chunk = bundle['needs-api.mjs'];
      if (chunk?.type === 'chunk')
        chunk.code = chunk.code.replace(/^import \{ logs \}.*/m, `$& // callsight: ${OLD_API}`);
    },
  };
}
