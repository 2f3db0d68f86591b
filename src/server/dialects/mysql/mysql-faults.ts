import { byteLength } from '../../platform/bytes.js';
import type { Fault, PlainFaultKind } from '../fault.js';

/** The fields that `mysql2` gives an error. */
type QueryError = Error & { code?: string; errno?: number; sqlState?: string; fatal?: boolean };

const PACKET_TOO_LARGE = 'ER_NET_PACKET_TOO_LARGE';

/** Throws for values that the server would answer by closing the connection. */
export function checkPacketSize(parameters: readonly unknown[], packetBytes: number): void {
  const sizeOf = (value: unknown): number =>
    typeof value === 'string' || value instanceof Uint8Array ? byteLength(value) + 16 : 16;
  if (parameters.reduce<number>((sum, value) => sum + sizeOf(value), 16) < packetBytes) return;
  throw Object.assign(new Error('The statement exceeds max_allowed_packet.'), { code: PACKET_TOO_LARGE });
}

/**
 * Whether an error ends its connection. That with which the server shuts down or kills one arrives before the socket
 * closes. 1047 comes from a Galera node that is not ready or is cut off, so another node should be tried.
 */
export function isFatalError(error: unknown): boolean {
  const { fatal, errno = 0 } = error as QueryError;
  return !!fatal || [1047, 1053, 1927, 4031].includes(errno);
}

// Errors go by number, since the driver's names for the higher ones are MySQL's, and wrong for MariaDB.
const OTHERS: readonly (readonly [PlainFaultKind, readonly number[]])[] = [
  // 3101 is how MySQL's Group Replication turns down the later of two commits.
  ['deadlock', [1213, 1020, 3101]],
  ['interrupted', [1317, 1969, 3024]],
  ['busy', [1047, 1461, 1615]],
  ['full', [1021, 1114]],
  ['read-only', [1036, 1290, 1792, 1836]],
  ['denied', [1142, 1143, 1288, 1348, 1370, 1393, 1394, 1395, 1471]],
  ['too-big', [1038, 1118, 1301, 1390, 1436]],
];

/** The messages of these name tables, views and routines, and quote no value. */
const NAMES_ONLY = [1172, 1194, 1242, 1286, 1305, 1329, 1356, 1442, 1456, 1932];
/** The messages of these quote an account or a value. */
const REASONS: Readonly<Record<number, string>> = {
  1449: 'the definer of a view, trigger or routine does not exist',
  1526: 'the table has no partition for this value',
};
const SYNTAX_ERROR = 1064;

/** Out of range, cut, malformed, or in an alphabet that the column lacks. */
const BAD_VALUE = [
  1210, 1264, 1265, 1267, 1270, 1271, 1292, 1366, 1367, 1406, 1416, 3037, 3616, 3617, 3643, 1525, 1690, 3140,
  3854, 3988, 4078,
];

const NAME = '`((?:[^`]|``)*)`';
const unquoted = (name: string | undefined): string | undefined => name?.replaceAll('``', '`');

/** MySQL writes `column 'c'`, or for JSON `column 't.c'`; MariaDB also has ``column `d`.`t`.`c` ``. */
function columnOf(errno: number, message: string): string | undefined {
  if (errno === 3140) return /for column '[^.]*\.(.*)'\.?$/s.exec(message)?.[1];
  return (
    unquoted(new RegExp(`\\.${NAME} at row \\d+$`).exec(message)?.[1]) ??
    /.*column '(.*)' at row/s.exec(message)?.[1]
  );
}

export function classifyError(error: unknown): Fault | undefined {
  if (!(error instanceof Error)) return undefined;
  const { code, errno = 0, sqlState, message } = error as QueryError;
  if (code === PACKET_TOO_LARGE) return { kind: 'too-big' };
  if (sqlState === undefined) return undefined;
  if (errno === 1644 || sqlState.startsWith('45')) return { kind: 'raised', message };
  switch (errno) {
    case 1205:
      return { kind: 'busy', lock: 'record' };
    case 1048:
    case 1364:
      return { kind: 'not-null', column: /'(.*)' (?:cannot|doesn't)/s.exec(message)?.[1] };
    case 1423:
      return { kind: 'not-null' };
    case 1062:
    case 1586:
      return { kind: 'unique', constraint: /.* for key '(.*)'$/s.exec(message)?.[1] };
    case 1216:
    case 1217:
    case 1451:
    case 1452: {
      const [, table, constraint] = new RegExp(`\\.${NAME}, CONSTRAINT ${NAME}`).exec(message) ?? [];
      return { kind: 'foreign-key', table: unquoted(table), constraint: unquoted(constraint) };
    }
    case 1369:
      return { kind: 'check' };
    case 3819:
      return { kind: 'check', constraint: /'(.*)'/s.exec(message)?.[1] };
    case 4025:
      return { kind: 'check', constraint: unquoted(new RegExp(NAME).exec(message)?.[1]) };
  }
  if (BAD_VALUE.includes(errno)) return { kind: 'value', column: columnOf(errno, message) };
  const kind = OTHERS.find(([, numbers]) => numbers.includes(errno))?.[0];
  if (kind) return { kind };
  if (errno === 1054 || errno === 1146) return { kind: 'schema', code: String(errno), reason: message };
  if (errno === SYNTAX_ERROR || isFatalError(error)) return undefined;
  return {
    kind: 'unusable',
    code: String(errno),
    reason: NAMES_ONLY.includes(errno) ? message : REASONS[errno],
  };
}
