import type { SettingName } from '../../binding/state/settings.js';

export function attributeOf(name: SettingName): string {
  return name === 'readOnly' ? 'readonly' : name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
