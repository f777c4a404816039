// Which commit of which repository is running, as attributes of the resource.
import { notice, redactData } from '@callsight/core/internal';
import { appFolder } from './app-folder.ts';
import { type Claim, checkoutAbove, readCheckout } from './git-folder.ts';
import { repositoryUrl } from './repository-url.ts';
import { serviceClaims } from './service-variables.ts';

const COMMIT = 'vcs.ref.head.revision';
const REPOSITORY = 'vcs.repository.url.full';
const LINK_HOST = 'callsight.link.host';
/** As many as examples/jaeger/ui.json has: a GitLab project in a group and two subgroups. */
const LINK_PARTS = 4;

type Texts = Readonly<Record<string, string>>;

function* claims(env: NodeJS.ProcessEnv, folder: () => string): Generator<Claim> {
  yield* serviceClaims(env);
  const root = checkoutAbove(folder());
  if (root !== undefined) yield readCheckout(root);
}

function isSameCommit(known: string, other: string | undefined): boolean {
  return known.length >= 7 && other?.toLowerCase().startsWith(known.toLowerCase()) === true;
}

/** The first source to say anything is believed. A later one adds the missing half only if it is about the same code. */
function complete(given: Claim, others: Iterable<Claim>): Claim {
  let { commit, remote } = given;
  if (commit !== undefined && remote !== undefined) return given;
  for (const other of others) {
    const url = repositoryUrl(other.remote);
    if (commit !== undefined) remote = isSameCommit(commit, other.commit) ? url : undefined;
    else if (remote === undefined) [commit, remote] = [other.commit, url];
    else if (url === undefined || url.toLowerCase() === remote.toLowerCase()) commit = other.commit;
    if (commit !== undefined && remote !== undefined) break;
  }
  return { commit, remote };
}

/**
 * Jaeger percent-encodes each value that it puts in a link, so the address goes in parts. It takes a missing one from
 * the spans above, which may be another service's, so spare parts are `.`, which a browser drops from a path.
 */
function linkAttributes(url: string): Texts {
  const { hostname, pathname } = new URL(url);
  const segments = pathname.slice(1).split('/');
  const parts = [...segments.slice(0, LINK_PARTS - 1), segments.slice(LINK_PARTS - 1).join('/')];
  const attributes: Record<string, string> = { [LINK_HOST]: hostname };
  for (let index = 0; index < LINK_PARTS; index++) attributes[`callsight.link.${index + 1}`] = parts[index] || '.';
  return attributes;
}

/** The attributes from `OTEL_RESOURCE_ATTRIBUTES`, redacted, with the commit and the repository where they can be known. */
export function withRevision(
  given: Texts,
  env: NodeJS.ProcessEnv = process.env,
  folder: () => string = appFolder,
): Texts {
  const { [COMMIT]: givenCommit, [REPOSITORY]: givenRemote, ...others } = given;
  const givenUrl = repositoryUrl(givenRemote);
  if (givenRemote && givenUrl === undefined) {
    notice(
      'repository-url',
      'vcs.repository.url.full in OTEL_RESOURCE_ATTRIBUTES is not the address of a repository on a server, and is ignored. Write it without credentials, as in https://github.com/acme/shop',
    );
  }
  const { commit, remote } = complete({ commit: givenCommit || undefined, remote: givenUrl }, claims(env, folder));
  const found = { ...(commit && { [COMMIT]: commit }), ...(remote && { [REPOSITORY]: remote }) };
  const clean = redactData(found);
  // The parts of an address would give away what has been redacted in the whole.
  return { ...(commit && remote && clean === found && linkAttributes(remote)), ...clean, ...redactData(others) };
}

/** Whether a resource has all that a link to the source needs. */
export function hasLinks(resource: Readonly<Record<string, unknown>>): boolean {
  return resource[LINK_HOST] !== undefined;
}
