import { css, unsafeCSS, type CSSResult } from 'lit';

/**
 * Each tone has a colour, `--_tone`, and a shape, `--_shape`, so that it can be told without the colour. `toned` gives the
 * selector of what gets them.
 */
export const toneStyles = (toned: (tone: string) => string): CSSResult => css`
  ${unsafeCSS(toned('danger'))} {
    --_tone: var(--_danger);
    --_shape: polygon(
      evenodd,
      30% 0,
      70% 0,
      100% 30%,
      100% 70%,
      70% 100%,
      30% 100%,
      0 70%,
      0 30%,
      30% 0,
      41% 18%,
      59% 18%,
      59% 58%,
      41% 58%,
      41% 68%,
      59% 68%,
      59% 84%,
      41% 84%,
      41% 18%
    );
  }
  ${unsafeCSS(toned('warning'))} {
    --_tone: var(--_warning);
    --_shape: polygon(50% 2%, 100% 95%, 0 95%);
  }
  ${unsafeCSS(toned('success'))} {
    --_tone: var(--_success);
    --_shape: polygon(0 55%, 14% 41%, 36% 62%, 86% 10%, 100% 24%, 36% 90%);
  }
  ${unsafeCSS(toned('muted'))} {
    --_tone: var(--_muted);
    --_shape: inset(41% 8%);
  }
`;

/** The declarations of the pseudo-element that draws a tone's shape. */
export const toneSign = css`
  content: '';
  flex: none;
  display: inline-block;
  width: 0.8em;
  height: 0.8em;
  background: var(--_tone);
  clip-path: var(--_shape);
  forced-color-adjust: none;
  print-color-adjust: exact;
`;

/** The selector of a part that has any tone. */
export const TONED = css`:is([part~='danger'], [part~='warning'], [part~='success'], [part~='muted'])`;
