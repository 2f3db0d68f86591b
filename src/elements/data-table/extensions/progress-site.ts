import { css } from 'lit';
import { adoptStyles } from '../../shared/adopt-styles.js';
import type { ProgressSite } from '../../shared/progress-bar.js';
import type { TableApi } from './extension.js';

const styles = css`
  [part='progress'] {
    position: absolute;
    z-index: 5;
    inset: auto 1em 1.5em;
    max-width: 26em;
    margin-inline: auto;
  }
  /* The user may paste while an export is under way. */
  [part='progress']:has(~ [part='progress']) {
    bottom: 5em;
  }
`;

/** A table shows a bar over its last rows. */
export function progressSite(table: TableApi): ProgressSite {
  return {
    host: table.host,
    place(bar) {
      adoptStyles(table.host, styles);
      table.dom.scroller.after(bar);
    },
    takeFocus: () => table.takeFocus(),
  };
}
