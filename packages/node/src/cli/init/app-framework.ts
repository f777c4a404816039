import { dependsOn, type Fields } from './project-files.ts';

export const NEXT = 'Next.js';

/** By the package that shows it. */
const FRAMEWORKS: Readonly<Record<string, string>> = {
  next: NEXT,
  nuxt: 'Nuxt',
  '@sveltejs/kit': 'SvelteKit',
  '@remix-run/dev': 'Remix',
  '@react-router/dev': 'React Router',
  astro: 'Astro',
};

/** The framework that bundles the app's pages, even if a server of the app's own runs them. */
export function frameworkOf({ manifest }: { manifest: Fields }): string | undefined {
  return Object.entries(FRAMEWORKS).find(([name]) => dependsOn(manifest, name))?.[1];
}
