import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';

/** A tar archive with no files is two blocks of zeros. */
const TARBALL = gzipSync(Buffer.alloc(1024));

/** Sends a registry what `npm publish` would, once for each version. */
export async function publishVersions(registry: string, name: string, versions: readonly string[]): Promise<void> {
  for (const version of versions) {
    const file = `${name}-${version}.tgz`;
    const dist = { tarball: `${registry}/${name}/-/${file}`, shasum: createHash('sha1').update(TARBALL).digest('hex') };
    const response = await fetch(`${registry}/${name}`, {
      method: 'PUT',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({
        _id: name,
        name,
        'dist-tags': { latest: version },
        versions: { [version]: { _id: `${name}@${version}`, name, version, main: 'index.js', license: 'MIT', dist } },
        _attachments: { [file]: { data: TARBALL.toString('base64'), length: TARBALL.length } },
      }),
    });
    const answer = await response.text();
    if (!response.ok) throw new Error(`The registry refused ${name}@${version}: ${answer}`);
  }
}
