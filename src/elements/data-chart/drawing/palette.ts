// A canvas knows nothing of CSS. So hidden elements wear its colours, and are asked what those come to.
import { css } from 'lit';
import { COLOURS } from '../chart-settings.js';
import type { Entry } from './dimension.js';

/** The number of a colour of the palette, from 1. */
export type Tone = number | 'other';

export const paletteStyles = css`
  [data-tone='1'] {
    --_tone: var(--rowbind-chart-1, var(--_accent));
  }
  [data-tone='2'] {
    --_tone: var(--rowbind-chart-2, light-dark(#d9730d, #f5a65b));
  }
  [data-tone='3'] {
    --_tone: var(--rowbind-chart-3, light-dark(#0f9488, #4fd1c0));
  }
  [data-tone='4'] {
    --_tone: var(--rowbind-chart-4, light-dark(#cf3f6e, #f57fa5));
  }
  [data-tone='5'] {
    --_tone: var(--rowbind-chart-5, light-dark(#9166e0, #a37cf0));
  }
  [data-tone='6'] {
    --_tone: var(--rowbind-chart-6, light-dark(#6b9416, #b5d96a));
  }
  [data-tone='7'] {
    --_tone: var(--rowbind-chart-7, light-dark(#17506b, #3d9bc7));
  }
  [data-tone='8'] {
    --_tone: var(--rowbind-chart-8, light-dark(#8f5636, #e8d6b0));
  }
  [data-tone='other'] {
    --_tone: var(--rowbind-chart-other, light-dark(#8a909c, #7b8290));
  }
  .probes {
    position: absolute;
    forced-color-adjust: none;
    /* A transition is the only event that a change of an inherited value fires. */
    & > * {
      color: var(--_tone);
      background-color: color-mix(in srgb, var(--_tone) 30%, transparent);
      transition: 1ms;
      transition-property: color, font-size, order;
    }
    & > :dir(rtl) {
      order: 1;
    }
  }
  [data-tone='text'] {
    --_tone: var(--_muted);
  }
  [data-tone='grid'] {
    --_tone: color-mix(in srgb, var(--_border) 60%, transparent);
  }
  [data-tone='strong'] {
    --_tone: var(--_text);
  }
  [data-tone='edge'] {
    --_tone: var(--_background);
  }
  @media (forced-colors) {
    [data-tone='text'],
    [data-tone='strong'] {
      --_tone: CanvasText;
    }
    [data-tone='grid'] {
      --_tone: GrayText;
    }
    [data-tone='edge'] {
      --_tone: Canvas;
    }
  }
`;

const NUMBERED = Array.from({ length: COLOURS }, (_, at) => at + 1);
const PROBES = [...NUMBERED, 'other', 'text', 'grid', 'strong', 'edge'] as const;

type Probe = (typeof PROBES)[number];

/** What the page's styles come to for a chart. */
export interface Look {
  readonly colours: Readonly<Record<Probe, { readonly full: string; readonly faint: string }>>;
  readonly font: { readonly family: string; readonly size: number };
  readonly isRightToLeft: boolean;
  readonly isForced: boolean;
}

export class Palette {
  /** It has to be in the chart's shadow root. */
  readonly element = document.createElement('div');
  #tones = new Map<string, Tone>();

  /** `changed` is called when `look()` may give something else. */
  constructor(changed: () => void) {
    this.element.className = 'probes';
    for (const name of PROBES)
      this.element.appendChild(document.createElement('div')).dataset.tone = String(name);
    for (const type of ['transitionend', 'transitioncancel']) this.element.addEventListener(type, changed);
  }

  look(): Look {
    const { fontFamily, fontSize, direction } = getComputedStyle(this.element);
    const colours = PROBES.map((name, at) => {
      const { color, backgroundColor } = getComputedStyle(this.element.children[at]!);
      return [name, { full: color, faint: backgroundColor }];
    });
    return {
      colours: Object.fromEntries(colours) as Look['colours'],
      font: { family: fontFamily, size: Math.max(10, Math.round(parseFloat(fontSize) * 0.78)) },
      isRightToLeft: direction === 'rtl',
      isForced: matchMedia('(forced-colors)').matches,
    };
  }

  /** Gives each entry a colour. Unless `afresh`, one that had a colour keeps it, so that a filter does not repaint what it leaves. */
  assign(entries: readonly Entry[], afresh: boolean): Tone[] {
    if (afresh) this.#tones.clear();
    const kept = entries.map(({ key, isOther }) => (isOther ? 'other' : this.#tones.get(key)));
    const free = NUMBERED.filter((tone) => !kept.includes(tone));
    const tones = kept.map((tone) => tone ?? free.shift()!);
    const absent = [...this.#tones].filter(([, tone]) => !tones.includes(tone));
    this.#tones = new Map([...absent, ...entries.map(({ key }, at) => [key, tones[at]!] as const)]);
    return tones;
  }
}
