// What a `<data-source>` needs only once it acts. It loads together with the binding's acting side.
import type { SettingName } from '../../binding/state/settings.js';
import { announceSource } from '../announcing/source-announcer.js';
import { attributeOf } from './attribute-of.js';
import type { DataSource } from './data-source.js';
import { promptsOf } from './prompts.js';
import { setUnsaved } from './unload-warning.js';

const digits = (_key: string, value: unknown): unknown => (typeof value === 'bigint' ? String(value) : value);

/** Brings the attributes back in line with settings that the gate has put back. */
function reflect(source: DataSource, names: readonly SettingName[]): void {
  for (const name of names) {
    if (name === 'master') source.restoreMaster();
    const value = source[name];
    const attribute = attributeOf(name);
    if (!source.hasAttribute(attribute) && typeof value !== 'string') continue;
    if (value === undefined) source.removeAttribute(attribute);
    else if (typeof value === 'string') source.setAttribute(attribute, value);
    else if (name === 'params') source.setAttribute(attribute, JSON.stringify(value, digits));
  }
}

/** Gives a source its dialogs, its announcements and the warning before the page is left. */
export function attend(target: EventTarget): void {
  const source = target as DataSource;
  const { node } = source.cursor;
  const { state } = node;
  node.onRevert = (names) => reflect(source, names);
  state.emitter.prompts = promptsOf(source);
  state.observers.add(() => setUnsaved(source, !state.paused && (source.dirty || source.pendingCount > 0)));
  announceSource(source);
}
