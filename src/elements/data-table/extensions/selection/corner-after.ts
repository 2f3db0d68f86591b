import type { TableApi } from '../extension.js';
import type { Corner } from './selected-range.js';

/** Where a key takes the far corner; `undefined` when it is no key that moves. */
export function cornerAfter(
  { key, ctrlKey, metaKey }: KeyboardEvent,
  { row, index }: Corner,
  { viewport }: TableApi,
): Corner | undefined {
  const control = ctrlKey || metaKey;
  const step = control ? Infinity : 1;
  switch (key) {
    case 'ArrowUp':
      return { row: row - step, index };
    case 'ArrowDown':
      return { row: row + step, index };
    case 'ArrowLeft':
    case 'ArrowRight':
      return { row, index: (key === 'ArrowLeft') === viewport.rtl ? index + step : index - step };
    case 'PageUp':
    case 'PageDown':
      // With Ctrl these are the browser's.
      return control ? undefined : { row: row + (key === 'PageUp' ? -1 : 1) * viewport.pageRows, index };
    case 'Home':
      return control ? { row: 0, index } : { row, index: 0 };
    case 'End':
      return control ? { row: Infinity, index } : { row, index: Infinity };
  }
  return undefined;
}
