import { DataError } from '../../../protocol/data-error.js';
import { positionOf } from '../../../protocol/field.js';
import type { FileProblem } from '../../../protocol/import.js';
import { phrase, type PhraseArgs } from '../../../protocol/phrase.js';
import { unknownName } from '../../../protocol/unknown-name.js';
import type { TableOptions, TargetField } from '../file-table.js';
import { columnLetters, excerpt, type Sheet } from '../sheet.js';
import { headerKey, type FieldNames } from './field-names.js';

/** A column of the file, with its field. */
export interface Match {
  readonly at: number;
  readonly header: string;
  readonly target: TargetField;
}

function uniqueHeaders(texts: readonly string[]): string[] {
  const [written, taken] = [new Set(texts), new Set<string>()];
  return texts.map((text, at) => {
    let header = text || columnLetters(at);
    while (taken.has(header) || (header !== text && written.has(header))) header += ` (${columnLetters(at)})`;
    taken.add(header);
    return header;
  });
}

/** The caller's choices, by the places of their columns. */
function chosenFields(
  { header, doubts }: Sheet,
  headers: readonly string[],
  { targets }: FieldNames,
  columns: NonNullable<TableOptions['columns']>,
): Map<number, TargetField | undefined> {
  const specs = targets.map(({ spec }) => spec);
  const keys = headers.map(headerKey);
  const chosen = new Map<number, TargetField | undefined>();
  for (const [name, field] of columns) {
    const at = headers.includes(name) ? headers.indexOf(name) : keys.indexOf(headerKey(name));
    const target = field === null ? undefined : targets[positionOf(specs, field)];
    if (field !== null && !target)
      throw unknownName(
        'field',
        field,
        specs.map((spec) => spec.name),
      );
    if (at >= 0) chosen.set(at, target);
    // While the sheet or the encoding is in doubt, so are the headers.
    else if (!doubts.length) {
      throw new DataError('The file has no column "{header}". Its columns are: {headers}.', {
        args: { header: excerpt(name), headers: excerpt(header.texts.filter(Boolean).join(', '), 300) },
      });
    }
  }
  return chosen;
}

/** Gives each column its field: the one that `columns` names, or else the one that its header does. */
export function matchColumns(
  sheet: Sheet,
  names: FieldNames,
  columns: TableOptions['columns'] = [],
): { headers: string[]; matches: Match[]; problems: FileProblem[] } {
  const { texts, row } = sheet.header;
  const headers = uniqueHeaders(texts);
  const chosen = chosenFields(sheet, headers, names, columns);
  const claimed = new Set(chosen.values());
  const matches: Match[] = [];
  const problems: FileProblem[] = [];
  const report = (column: string | null, template: string, args?: PhraseArgs): void =>
    void problems.push({ row, column, phrase: { template, args } });

  headers.forEach((header, at) => {
    const named = chosen.has(at)
      ? [chosen.get(at)]
      : names.fieldsOf(texts[at]!).filter((each) => !claimed.has(each));
    const [target] = named;
    if (!target) return;
    const earlier = target.isUsable && matches.find((match) => match.target === target);
    if (named.length > 1) {
      report(header, phrase('The column "{header}" could be any of these fields: {fields}. Choose one.'), {
        header,
        fields: named.map((each) => each!.spec.name).join(', '),
      });
    } else if (earlier) {
      report(header, phrase('The columns "{first}" and "{second}" are both {field}. Leave one out.'), {
        first: earlier.header,
        second: header,
        field: target.spec.label,
      });
    } else matches.push({ at, header, target });
  });
  if (!problems.length && !matches.some(({ target }) => target.isUsable)) {
    report(
      null,
      phrase(
        'No column of the file has the name of a field that can be written. Add a header row, or choose the fields.',
      ),
    );
  }
  return { headers, matches, problems };
}
