// From the address of a git remote to that of its web page. The result is built from a host and a path that have each
// been checked, so whatever is not understood is dropped and never passed on.

const MAX_LENGTH = 2048;
const SCHEME = /^(?:git\+)?(https?|ssh|git)(?:\+git)?:\/\//i;
const HOST = String.raw`([a-z\d](?:[a-z\d.-]*[a-z\d])?|\[[a-f\d:.]+\])`;
const AFTER_SCHEME = new RegExp(String.raw`^${HOST}(?::(\d{0,5}))?/(.+)$`, 'i');
const LIKE_SCP = new RegExp(`^${HOST}():(.+)$`, 'i');
/** The only escapes are those of a space and of letters beyond ASCII. Others could spell a query. */
const SEGMENT = /^(?!\.\.?$)(?:[\w.~+-]|%20|%[89a-f][\da-f])+$/i;
/** These have a second name for ssh over port 443, and people add a suffix to choose a key in their ssh config. */
const PUBLIC_HOST = /^(?:www\.|ssh\.|altssh\.)?(github\.com|gitlab\.com|bitbucket\.org)(?:-[a-z\d-]+)?$/;

/** What follows the user info, up to the query. */
function hostAndPath(address: string): string | undefined {
  const at = address.lastIndexOf('@');
  // That `@` may end a password with such a character in it, or be inside a token in the query. Either guess could leak.
  if (at >= 0 && /[/?#]/.test(address.slice(0, at))) return undefined;
  return address.slice(at + 1).split(/[?#;]/, 1)[0];
}

function segmentsOf(path: string): string[] | undefined {
  const segments = path
    .toWellFormed()
    .replace(/[ \u0080-\u{10ffff}]/gu, encodeURIComponent)
    .replace(/\.git\/*$/, '')
    .split('/')
    .filter(Boolean);
  return segments.length > 0 && segments.every((segment) => SEGMENT.test(segment)) ? segments : undefined;
}

/** The web address of a repository, with no credentials and no `.git`. Nothing for a local path or a doubtful address. */
export function repositoryUrl(remote: string | undefined): string | undefined {
  if (remote === undefined || remote.length > MAX_LENGTH) return undefined;
  const address = remote.trim();
  const [prefix = '', scheme = 'ssh'] = SCHEME.exec(address) ?? [];
  const rest = hostAndPath(address.slice(prefix.length)) ?? '';
  const [, name = '', port, path = ''] = (prefix ? AFTER_SCHEME : LIKE_SCP).exec(rest) ?? [];
  const segments = segmentsOf(path);
  if (segments === undefined) return undefined;
  const host = name.toLowerCase();
  const known = PUBLIC_HOST.exec(host)?.[1];
  if (known !== undefined) return `https://${known}/${segments.join('/')}`;
  if (host === 'ssh.dev.azure.com' && segments.length === 4)
    return `https://dev.azure.com/${segments[1]}/${segments[2]}/_git/${segments[3]}`;
  const isWeb = /^http/i.test(scheme);
  // Without a dot it is an alias of ssh or git, a drive, or another scheme. The port of ssh is not that of the web.
  if (!isWeb && !/[.:]/.test(host)) return undefined;
  const origin = isWeb ? `${scheme}://${host}:${port ?? ''}` : `https://${host}`;
  return URL.canParse(origin) ? `${new URL(origin).origin}/${segments.join('/')}` : undefined;
}
