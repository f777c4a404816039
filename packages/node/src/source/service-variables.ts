import type { Claim } from './git-folder.ts';

const VERCEL_HOSTS = new Map([
  ['github', 'https://github.com'],
  ['gitlab', 'https://gitlab.com'],
  ['bitbucket', 'https://bitbucket.org'],
]);

function joined(...parts: (string | undefined)[]): string | undefined {
  return parts.every(Boolean) ? parts.join('/') : undefined;
}

/** What hosting and CI services say in their variables. A name that anyone might use counts only on its own service. */
export function serviceClaims(env: NodeJS.ProcessEnv): Claim[] {
  const vercelHost = VERCEL_HOSTS.get(env.VERCEL_GIT_PROVIDER ?? '');
  const pairs: [commit: string | undefined, remote?: string | undefined][] = [
    [env.VERCEL_GIT_COMMIT_SHA, joined(vercelHost, env.VERCEL_GIT_REPO_OWNER, env.VERCEL_GIT_REPO_SLUG)],
    [env.NETLIFY && env.COMMIT_REF, env.REPOSITORY_URL],
    [env.RAILWAY_GIT_COMMIT_SHA, joined('https://github.com', env.RAILWAY_GIT_REPO_OWNER, env.RAILWAY_GIT_REPO_NAME)],
    // Render names the repository, but not its host.
    [env.RENDER_GIT_COMMIT],
    [env.HEROKU_BUILD_COMMIT || env.HEROKU_SLUG_COMMIT],
    [env.KOYEB_GIT_SHA],
    [env.GITHUB_SHA, joined(env.GITHUB_SERVER_URL, env.GITHUB_REPOSITORY)],
    [env.CI_COMMIT_SHA, env.CI_PROJECT_URL],
    [env.BITBUCKET_COMMIT, env.BITBUCKET_GIT_HTTP_ORIGIN],
    [env.CIRCLE_SHA1, env.CIRCLE_REPOSITORY_URL],
    [env.JENKINS_URL && env.GIT_COMMIT, env.GIT_URL],
    [env.TF_BUILD && env.BUILD_SOURCEVERSION, env.BUILD_REPOSITORY_URI],
    [env.BUILDKITE_COMMIT, env.BUILDKITE_REPO],
    [env.DRONE_COMMIT_SHA, env.DRONE_GIT_HTTP_URL],
  ];
  // Buildkite may say `HEAD`, and Azure the number of a changeset.
  return pairs.flatMap(([commit, remote]) => (/^[\da-f]{40,64}$/i.test(commit ?? '') ? [{ commit, remote }] : []));
}
