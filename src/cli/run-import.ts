import { randomUUID } from 'node:crypto';
import { openAsBlob, statSync } from 'node:fs';
import { type ImportProgress, type ImportReport, UPLOAD_TYPE } from '../protocol/import-messages.js';
import { type Envelope, PROTOCOL_VERSION } from '../protocol/messages.js';
import { answerAfterProgress } from '../protocol/progress-lines.js';
import { connect, DataError, type Endpoint } from '../server/index.js';
import type { ImportCommand } from './command-line.js';
import { loadConfig } from './config.js';
import { printReport } from './import-report.js';
import { startEndpoint } from './start-endpoint.js';

function openFile(file: string): Promise<Blob> {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats?.isFile()) return openAsBlob(file);
  throw new DataError(
    stats ? '{file} is not a file, but a folder or a pipe.' : 'The file {file} does not exist.',
    { args: { file } },
  );
}

/** Rewrites one line of a terminal. A log would only be cluttered by it. */
function showProgress(progress?: ImportProgress): void {
  const text = progress ? `${progress.phase} ${Math.floor(100 * (progress.part ?? 0))}%` : '';
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

async function send(
  endpoint: Endpoint,
  { source, settings }: ImportCommand,
  file: Blob,
): Promise<ImportReport> {
  const message = {
    v: PROTOCOL_VERSION,
    op: 'import',
    id: randomUUID(),
    source,
    size: file.size,
    ...settings,
  };
  const body = new Blob([JSON.stringify(message), '\n', file]);
  const response = await endpoint(
    new Request('http://localhost/', { method: 'POST', headers: { 'content-type': UPLOAD_TYPE }, body }),
  );
  const text = await answerAfterProgress(response, showProgress).finally(showProgress);
  const { error, ...report } = JSON.parse(text) as Envelope & ImportReport;
  if (error) throw new DataError(error.message, { code: error.code });
  return report;
}

/** Runs `rowbind import`, through the same endpoint as a page's import. False if problems have kept it from writing. */
export async function runImport(command: ImportCommand): Promise<boolean> {
  const { location, user, configFile, trace, settings } = command;
  const file = await openFile(command.file);
  const config = await loadConfig({ configFile, trace });
  if (config.authenticate && !user)
    throw new DataError('The config has "authenticate", so say who imports, as in --user \'{"id": 7}\'.');
  const database = await connect(location);
  try {
    const endpoint = await startEndpoint(
      database,
      { ...config, ...(user !== undefined && { authenticate: () => user }) },
      [location],
    );
    const report = await send(endpoint, command, file).finally(() => endpoint.close());
    printReport(report, settings);
    return report.written || report.problems.length === 0;
  } finally {
    await database.close();
  }
}
