import type { SqlSyntax } from '../../text/scan-query.js';

export const SQLITE_SYNTAX: SqlSyntax = { backtickNames: true, bracketNames: true };
