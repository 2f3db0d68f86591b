import { optionalProperty, switchProperty } from '../shared/rowbind-element.js';

/** The properties that fields and columns share, which together are the `LookupSettings` of `lookupOf`. */
export const lookupProperties = {
  lookup: switchProperty('lookup'),
  lookupFrom: optionalProperty('lookup-from'),
  lookupKey: optionalProperty('lookup-key'),
  lookupLabel: optionalProperty('lookup-label'),
};
