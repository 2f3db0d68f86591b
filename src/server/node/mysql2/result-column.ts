import type { FieldPacket } from 'mysql2';
import type { ResultColumn } from '../../dialects/statement.js';

/** The protocol's type codes. */
const CODES: Readonly<Record<number, string>> = {
  ...{ 1: 'bigint', 2: 'bigint', 3: 'bigint', 8: 'bigint', 9: 'bigint', 13: 'year', 16: 'bit' },
  ...{ 0: 'decimal', 246: 'decimal', 4: 'float', 5: 'double', 242: 'vector' },
  ...{ 7: 'timestamp', 10: 'date', 11: 'time', 12: 'datetime', 245: 'json', 255: 'geometry' },
};
const BINARY_CHARSET = 63;
const NULL_CODE = 6;
const ENUM_OR_SET_FLAGS = 256 | 2048;

/** A column of a query, from what the protocol tells of it. */
export function resultColumn(packet: FieldPacket, database: string | undefined): ResultColumn {
  const { name, columnType = 0, characterSet, flags, decimals, orgTable, orgName, schema } = packet;
  const isBytes = characterSet === BINARY_CHARSET && columnType !== NULL_CODE;
  const declared =
    CODES[columnType] ?? (Number(flags) & ENUM_OR_SET_FLAGS ? 'enum' : isBytes ? 'longblob' : 'longtext');
  return {
    name,
    type: declared.includes('time') ? `${declared}(${Math.min(decimals, 6)})` : declared,
    modifier: declared === 'decimal' ? decimals : undefined,
    origin: orgTable && schema === database ? { table: orgTable, column: orgName } : undefined,
  };
}
