import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { findProgram } from '../support/find-program.js';
import { scratchFolder, type ScratchFolder } from '../support/scratch-folder.js';

const SOFFICE = findProgram(['soffice']);
const TIMEOUT_MILLISECONDS = 120_000;

/** Why the tests cannot run, for their option `skip`. */
export const WHY_MISSING = SOFFICE ? undefined : 'LibreOffice is not installed.';

/** A file in memory. LibreOffice goes by the extension of its name. */
export interface OfficeFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface ConvertOptions {
  /** How to read the file, as for `--infilter`: `Text - txt - csv (StarCalc):59,34,76` reads UTF-8 with semicolons. */
  readonly inputFilter?: string;
  /** The locale that LibreOffice runs in, such as `de_DE`. By default it is `en_US`. */
  readonly locale?: string;
}

let scratch: ScratchFolder | undefined;
/** A second process on the same profile would hand its work to the first, and end at once. */
let last: Promise<unknown> = Promise.resolve();

async function run(file: OfficeFile, filter: string, { inputFilter, locale = 'en_US' }: ConvertOptions) {
  scratch ??= scratchFolder('office');
  const folder = mkdtempSync(join(scratch.path, 'job-'));
  const [input, output] = [join(folder, file.name), join(folder, 'out')];
  writeFileSync(input, file.bytes);
  const args = [
    `-env:UserInstallation=${pathToFileURL(join(scratch.path, `profile-${locale}`))}`,
    ...['--headless', '--norestore', ...(inputFilter ? [`--infilter=${inputFilter}`] : [])],
    ...['--convert-to', filter, '--outdir', output, input],
  ];
  const env = { ...process.env, LC_ALL: `${locale}.UTF-8`, TZ: 'UTC' };
  const { stdout, stderr } = await promisify(execFile)(SOFFICE!, args, {
    env,
    timeout: TIMEOUT_MILLISECONDS,
  });
  try {
    const [name] = readdirSync(output);
    return { name, bytes: readFileSync(join(output, name)) };
  } catch (cause) {
    // It ends without an error all the same.
    throw new Error(`LibreOffice did not convert ${file.name}. ${stdout}${stderr}`, { cause });
  }
}

/**
 * Has LibreOffice open a file and save it in another format, with a profile of its own. `filter` is as for `--convert-to`:
 * `xlsx`, `fods`, or `csv:Text - txt - csv (StarCalc):44,34,76`.
 */
export function convert(
  file: OfficeFile,
  filter: string,
  options: ConvertOptions = {},
): Promise<OfficeFile & { bytes: Buffer }> {
  const result = last.then(() => run(file, filter, options));
  last = result.catch(() => undefined);
  return result;
}
