// Runs only from source. A build replaces this module with its result: see inline-page.ts.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

export interface Page {
  readonly html: string;
  /** The content security policy, which lets the page's own script and style run and nothing else. */
  readonly policy: string;
}

const ICON =
  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24'><rect width='24' height='24' rx='6' fill='#2f6fed'/><path d='M6 7h12M9 12h6M12 17h6' stroke='#fff' stroke-width='2.6' stroke-linecap='round'/></svg>";

function bundle(entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL(`../page/${entry}`, import.meta.url))],
    bundle: true,
    minify: true,
    write: false,
    format: 'iife',
    target: ['chrome123', 'firefox120', 'safari17.5'],
  });
  return outputFiles.map(({ text }) => text).join('');
}

function licence(name: string): string {
  const manifest = createRequire(import.meta.url).resolve(`${name}/package.json`);
  return `${name}\n${readFileSync(manifest.replace(/package\.json$/, 'LICENSE'), 'utf8')}`;
}

function digest(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** The whole page as one document, so that the token in its address covers all of it. */
export function bundlePage(): Page {
  const script = bundle('main.tsx');
  const style = bundle('styles/index.css');
  return {
    html: [
      '<!doctype html><html lang="en"><head><meta charset="utf-8"><title>callsight</title>',
      '<meta name="viewport" content="width=device-width, initial-scale=1">',
      `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">`,
      `<style>${style}</style></head><body><noscript>The dashboard needs JavaScript.</noscript><div id="app"></div>`,
      `<script>${script}</script>`,
      `<!-- This page includes:\n\n${['preact', 'uplot'].map(licence).join('\n\n')}\n--></body></html>`,
    ].join(''),
    policy: [
      "default-src 'none'",
      `script-src ${digest(script)}`,
      `style-src ${digest(style)}`,
      "connect-src 'self'",
      'img-src data:',
      "base-uri 'none'",
      "form-action 'none'",
      "frame-ancestors 'none'",
      "require-trusted-types-for 'script'",
    ].join('; '),
  };
}
