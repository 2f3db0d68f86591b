/** The tables in whose cells text has been typed. */
const typedIn = new WeakSet<EventTarget>();

for (const type of ['keydown', 'compositionstart']) {
  document.addEventListener(
    type,
    (event) => {
      const isText = !(event instanceof KeyboardEvent) || event.key?.length === 1;
      const inCell = event.composedPath().some((node) => node instanceof Element && node.role === 'gridcell');
      if (isText && inCell) typedIn.add(event.target!);
    },
    true,
  );
}

/** Finishes the edits of a source and its details. False when an edit is still unsaved, so they have to stay. */
export async function leave(source: HTMLElementTagNameMap['data-source'] | undefined): Promise<boolean> {
  // Text may still be on its way to its record. Without any, a slow count or filter must not keep the user here.
  if ([...document.querySelectorAll('data-table')].some((table) => typedIn.has(table)))
    await source?.settled();
  return !source || source.mode === 'closed' || source.close();
}
