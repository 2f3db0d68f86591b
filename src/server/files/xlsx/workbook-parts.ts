import { DataError } from '../../../protocol/data-error.js';
import { notATable, otherFormat } from '../file-format.js';
import type { NumberStyle } from '../sheet.js';
import { readNumberStyles } from './number-styles.js';
import { readSharedStrings, type SharedStrings } from './shared-strings.js';
import { decodeXml, readPart, unescapeText } from './xml-part.js';
import { damaged, type ZipArchive, type ZipEntry } from './zip-archive.js';
import { isTimeZone } from '../../../protocol/time-zone.js';

/** Other programs' files that are archives too, each by a part that it has. */
const OTHER_FORMATS: readonly (readonly [part: RegExp, format: string])[] = [
  [/^content\.xml$/, 'OpenDocument (.ods)'],
  [/\.iwa$|^index\.zip$/, 'Numbers'],
  [/^xl\/workbook\.bin$/, 'Excel Binary (.xlsb)'],
  [/^word\//, 'Word'],
  [/^ppt\//, 'PowerPoint'],
];

export interface SheetPart {
  readonly name: string;
  readonly isHidden: boolean;
  readonly entry: ZipEntry;
}

/** All that is needed to read a workbook's sheets. */
export interface Workbook {
  readonly archive: ZipArchive;
  readonly sheets: readonly SheetPart[];
  readonly strings: SharedStrings;
  readonly styles: readonly NumberStyle[];
  readonly counts1904: boolean;
  /** Whether Rowbind wrote it. */
  readonly isExport: boolean;
  /** The zone that an export has noted for its instants. */
  readonly timeZone: string | undefined;
}

interface Relation {
  readonly id: string;
  /** The end of its address, which is the same in strict and in transitional files. */
  readonly type: string;
  readonly part: string;
}

function resolved(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith('/') ? target : folder + target).split(/[/\\]/)) {
    if (step === '..') steps.pop();
    else if (step && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

async function relationsOf(archive: ZipArchive, part: string): Promise<Relation[]> {
  const folder = part.slice(0, part.lastIndexOf('/') + 1);
  const relations = new Map<string, Relation>();
  await readPart(archive, `${folder}_rels/${part.slice(folder.length)}.rels`, {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const { Id: id = '', Type = '', Target } = attributes();
      const target = resolved(folder, decodeXml(Target));
      if (archive.entry(target))
        relations.set(target, { id, type: Type.slice(Type.lastIndexOf('/') + 1), part: target });
    },
  });
  return [...relations.values()];
}

async function isExport(archive: ZipArchive): Promise<boolean> {
  let [element, application] = ['', ''];
  await readPart(archive, 'docProps/app.xml', {
    open: (name) => (element = name),
    close: () => (element = ''),
    text: (text) => element === 'Application' && (application = text),
  });
  return application === 'Rowbind';
}

/** The text of one of a workbook's custom properties; empty if it has none. */
async function noted(archive: ZipArchive, property: string): Promise<string> {
  let [isWithin, found] = [false, ''];
  await readPart(archive, 'docProps/custom.xml', {
    open: (name, attributes) => name === 'property' && (isWithin = attributes().name === property),
    text: (text) => isWithin && (found ||= text.trim()),
  });
  return found;
}

export async function readWorkbook(archive: ZipArchive): Promise<Workbook> {
  const { names } = archive;
  const other = OTHER_FORMATS.find(([part]) => names.some((name) => part.test(name)));
  if (other) throw otherFormat(other[1]);
  const main =
    (await relationsOf(archive, '')).find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml';
  if (!archive.entry(main))
    throw names.some((name) => name.startsWith('xl/'))
      ? damaged()
      : names.length
        ? otherFormat('ZIP')
        : notATable();
  if (await noted(archive, 'RowbindReport')) {
    throw new DataError(
      'The workbook has headings or totals, which are no records. Export it without groups, or copy the records to a new workbook.',
    );
  }
  const zone = await noted(archive, 'RowbindTimeZone');
  const relations = await relationsOf(archive, main);
  const unclaimed = new Map(relations.map((relation) => [relation.id, relation]));
  const sheets: SheetPart[] = [];
  let counts1904 = false;
  await readPart(archive, main, {
    open(element, attributes) {
      if (element === 'workbookPr') counts1904 ||= /^(1|true)$/.test(attributes().date1904 ?? '');
      if (element !== 'sheet') return;
      const { name, state = 'visible', ...rest } = attributes();
      const relation = unclaimed.get(Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
      if (!relation && state === 'visible') throw damaged();
      // A chart may have a sheet to itself.
      if (relation?.type !== 'worksheet') return;
      unclaimed.delete(relation.id);
      sheets.push({
        name: unescapeText(decodeXml(name)),
        isHidden: state !== 'visible',
        entry: archive.entry(relation.part)!,
      });
    },
  });
  const partOf = (wanted: string): string =>
    relations.find(({ type }) => type === wanted)?.part ?? `xl/${wanted}.xml`;
  return {
    archive,
    sheets,
    counts1904,
    styles: await readNumberStyles(archive, partOf('styles')),
    strings: await readSharedStrings(archive, partOf('sharedStrings')),
    isExport: await isExport(archive),
    timeZone: zone && isTimeZone(zone) ? zone : undefined,
  };
}
