// Each request runs a query whose resolver parses 12 YAML documents, picks 8 by version, and renders their Markdown.
import { createServer } from 'node:http';
import { buildSchema, graphql } from 'graphql';
import MarkdownIt from 'markdown-it';
import semver from 'semver';
import YAML from 'yaml';

const QUERY = '{ releases(range: ">=1.4 <2") { version stable notes owner } }';

const schema = buildSchema(`
  type Release { version: String!, stable: Boolean!, notes: String!, owner: String }
  type Query { releases(range: String!): [Release!]! }
`);
const markdown = new MarkdownIt();

function releaseFile(minor) {
  return `version: 1.${minor}.0
owner: team-${minor % 3}
notes: |
  # Release ${minor}

  - **fixed** a [fault](/faults/${minor})
  - added \`thing${minor}\`
`;
}

const files = Array.from({ length: 12 }, (_, minor) => releaseFile(minor));

async function releases({ range }) {
  // Stands for a read from a store.
  await new Promise((resolve) => setImmediate(resolve));
  const found = [];
  for (const file of files) {
    const { version, owner, notes } = YAML.parse(file);
    if (!semver.satisfies(version, range)) continue;
    found.push({ version, owner, stable: semver.prerelease(version) === null, notes: markdown.render(notes) });
  }
  return found;
}

createServer(async (_request, response) => {
  const result = await graphql({ schema, source: QUERY, rootValue: { releases } });
  response.end(JSON.stringify(result));
}).listen(0, '127.0.0.1');
