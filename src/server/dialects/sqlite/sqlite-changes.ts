import { sql } from 'kysely';
import type { ChangeDetection, Poll, WatchConnection } from '../change-detection.js';
import { readDefinitions } from './sqlite-definitions.js';

const VERSIONS = sql`select data_version, schema_version, total_changes() from pragma_data_version, pragma_schema_version`;

/**
 * A connection's `data_version` changes when any other connection commits, and does not say to which table. So the
 * watch connection's version shows that something changed, and the write connection's shows whether another process did
 * it. This process's own writes have already been published, with their tables.
 */
function watch(connection: WatchConnection): Promise<Poll> {
  let last: unknown[] | undefined;
  let lastOwn: { readonly writer: object; readonly version: unknown } | undefined;

  const wereAllOwn = async (): Promise<boolean> => {
    const answer = await connection.queryWriter(VERSIONS);
    if (!answer) return false;
    const before = lastOwn;
    lastOwn = { writer: answer.writer, version: answer.rows[0]![0] };
    return before?.writer === lastOwn.writer && before.version === lastOwn.version;
  };

  return Promise.resolve(async () => {
    const [version, schema, written] = (await connection.rows(VERSIONS))[0]!;
    // The application writes on a borrowed connection itself, which leaves its version as it is.
    const data = connection.isBorrowed ? `${String(version)} ${String(written)}` : version;
    const [lastData, lastSchema] = last ?? [data, schema];
    last = [data, schema];
    const isChanged = data !== lastData && !(await wereAllOwn());
    return { changed: isChanged ? 'all' : [], schemaChanged: schema !== lastSchema };
  });
}

export const changeDetection: ChangeDetection = { readDefinitions, watch };
