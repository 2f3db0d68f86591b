/** A switch's state. Vue and Svelte write the word "false" into attributes, so text is not simply truthy. */
export function toSwitch(input: unknown, fallback = false): boolean {
  return typeof input === 'string' ? !/^(false|off)$/i.test(input.trim()) : Boolean(input ?? fallback);
}
