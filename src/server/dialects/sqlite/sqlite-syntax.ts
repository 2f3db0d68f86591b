import type { SqlSyntax } from '../../sql/scan-query.js';

export const SQLITE_SYNTAX: SqlSyntax = { backtickNames: true, bracketNames: true };
