import { css, html } from 'lit';
import type { ActionInput, ActionQuestion } from '../../binding/view-binding.js';
import { editorStyles } from '../editors/editor-styles.js';
import type { SourceElement } from '../shared/find-source.js';
import { takeFocus } from '../shared/focus.js';
import { say } from '../shared/say.js';
import { countText } from '../values/count-text.js';
import { ActionInputField } from './action-input.js';
import { recordName } from './record-name.js';
import { showDialog } from './show-dialog.js';

const styles = css`
  .input {
    margin-top: 0.9em;
  }
  .input :is(label, .problem, .help) {
    display: block;
    max-width: 30em;
    font-size: 0.875em;
  }
  .input label {
    margin-bottom: 0.25em;
    font-weight: 500;
  }
  .input .required::after {
    content: ' *' / '';
    color: var(--_danger);
  }
  .input .problem {
    color: var(--_danger);
  }
  .input .help {
    color: var(--_muted);
  }
  .input .box:not(:has([data-kind='checkbox'])) {
    border: 1px solid color-mix(in srgb, var(--_text) 20%, var(--_border));
    border-radius: var(--_radius);
    &:focus-within {
      outline: 2px solid var(--_accent);
      outline-offset: -1px;
    }
    &.invalid {
      --_accent: var(--_danger);
      border-color: var(--_danger);
    }
  }
  .input .editor {
    background: none;
  }
`;

/** Asks an action's question, and for its input. Gives nothing if the user declines. */
export async function askAction(
  source: SourceElement,
  { action, count, record, asksInput, input, problem }: ActionQuestion,
): Promise<ActionInput | undefined> {
  const fields = (asksInput ? action.input : []).map(
    (field, at) =>
      new ActionInputField(
        source,
        source.cursor!.binding,
        field,
        input[field.name],
        problem?.field === field.name ? problem : undefined,
        at,
      ),
  );
  const first = fields.find(({ editor }) => editor.link.field.name === problem?.field) ?? fields[0];

  async function accepts(answer: string): Promise<boolean> {
    const passed = answer === 'run' ? await Promise.all(fields.map((field) => field.finish())) : [];
    takeFocus(fields[passed.indexOf(false)]?.editor.input);
    return !passed.includes(false);
  }

  function onKey(event: KeyboardEvent): void {
    const isOwn = event.defaultPrevented || fields.some(({ editor }) => editor.usesKey(event));
    if (event.key !== 'Enter' || isOwn) return;
    event.preventDefault();
    if (!event.repeat)
      (event.currentTarget as Element).closest('dialog')!.querySelector<HTMLElement>('.primary')!.click();
  }

  const asking = showDialog(source, () => {
    for (const field of fields) field.draw();
    return {
      title: action.label,
      subject: record
        ? recordName(source, record)
        : say(source, 'Selected: {count}', { count: countText(source, count) }),
      text: action.confirm ?? '',
      body: html`<div @keydown=${onKey}>${fields.map(({ element }) => element)}</div>`,
      choices: [
        { label: say(source, 'Cancel'), answer: 'cancel', focused: !first },
        { label: action.label, answer: 'run', look: 'primary' },
      ],
      accepts,
    };
  }, [editorStyles, styles]);
  takeFocus(first?.editor.input);
  const answer = await asking;
  for (const { editor } of fields) editor.dispose();
  if (answer !== 'run') return undefined;
  return asksInput
    ? Object.fromEntries(fields.map(({ editor, value }) => [editor.link.field.name, value]))
    : input;
}
