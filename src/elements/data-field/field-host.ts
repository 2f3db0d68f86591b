import type { LookupSettings } from '../../binding/lookups/lookup.js';
import type { PropertyMap } from '../../binding/values/property-map.js';
import type { Editors } from '../editors/custom-control.js';
import type { DateFormat } from '../values/presentation.js';

/** What a field takes from the `<data-browser>` around it. */
export interface Enclosing extends Element {
  readonly readOnly?: boolean;
  readonly editors?: Editors;
  readonly propertyMap?: PropertyMap;
}

/** A `<data-field>`, as its editor sees it. */
export interface FieldHost extends HTMLElement, LookupSettings {
  readonly required: boolean;
  readonly editor: string | undefined;
  readonly nullText: string | undefined;
  readonly dateFormat: DateFormat;
  readonly editors: Editors | undefined;
  readonly propertyMap: PropertyMap | undefined;
  readonly form: HTMLFormElement | null;
}
