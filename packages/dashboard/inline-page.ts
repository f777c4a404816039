import type { TsdownPlugin } from 'tsdown';
import { bundlePage } from './src/bundle-page.ts';

/** Puts the finished page in the built JavaScript, where it survives any install and the app's own bundler. */
export function inlinePage(): TsdownPlugin {
  let code: string | undefined;
  return {
    name: 'inline-page',
    load: {
      filter: { id: /[\\/]dashboard[\\/]src[\\/]bundle-page\.ts$/ },
      handler(): string {
        code ??= `export function bundlePage(): { html: string; policy: string } { return ${JSON.stringify(bundlePage())}; }`;
        return code;
      },
    },
  };
}
