import type { ReactiveElement } from 'lit';
import type { PropertyMap } from '../../../binding/values/property-map.js';
import type { Editors } from '../../editors/custom-control.js';
import type { FormatOptions } from '../../values/field-options.js';

/** What the parts of a table know of their element. */
export interface TableHost extends ReactiveElement, FormatOptions {
  readonly label: string | undefined;
  readonly readOnly: boolean;
  readonly sortable: boolean;
  readonly filterable: boolean;
  readonly groupable: boolean;
  readonly tree: string | undefined;
  readonly lookups: boolean;
  readonly selectable: boolean;
  readonly autoHeight: boolean;
  readonly rowNumbers: boolean;
  readonly editors: Editors | undefined;
  readonly propertyMap: PropertyMap | undefined;
  /** Brings the DOM up to date at once, for the next key to find it so. */
  redraw(): void;
}
