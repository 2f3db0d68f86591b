import { css } from '@lit/reactive-element';
import type { DataCursor } from '../../binding/data-cursor.js';
import { DataError } from '../../protocol/data-error.js';
import { announce } from '../announcing/announce.js';
import { say } from '../base/say.js';
import { adoptStyles } from '../editors/adopt-styles.js';
import { saveFile } from '../editors/save-file.js';

const styles = css`
  .group [aria-busy='true'] {
    cursor: progress;
  }
  .group button[aria-busy='true'] svg {
    display: none;
  }
  .group button[aria-busy='true']::before {
    content: '';
    box-sizing: border-box;
    width: 1em;
    height: 1em;
    border: 2px solid var(--_accent);
    border-top-style: none;
    border-radius: 50%;
  }
  @media (prefers-reduced-motion: no-preference) {
    .group button[aria-busy='true']::before {
      animation: turn 0.9s linear infinite;
    }
  }
  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
`;

function fileNameOf({ headers }: Response): string | undefined {
  const disposition = headers.get('Content-Disposition') ?? '';
  const encoded = /filename\*=utf-8''([^;\s]+)/i.exec(disposition)?.[1];
  try {
    if (encoded) return decodeURIComponent(encoded);
  } catch {
    // The plain name beside it will do.
  }
  return /filename="([^"]+)"/i.exec(disposition)?.[1];
}

/** Saves a source's rows as a CSV file, once all of it has arrived: half a file would pass for the whole. */
export async function downloadExport(host: Element, cursor: DataCursor): Promise<true> {
  const { from } = cursor;
  adoptStyles(host, styles);
  announce(host, say(host, 'Exporting…'), { topic: downloadExport });
  const response = await cursor.export({ format: 'csv' });
  const file = await response.blob().catch((cause: unknown) => {
    throw new DataError('The export broke off, so no file was saved.', { code: 'network', cause });
  });
  const name = fileNameOf(response) ?? `${from}.csv`;
  saveFile(file, name);
  announce(host, say(host, 'Exported {name}.', { name }), { topic: downloadExport });
  return true;
}
