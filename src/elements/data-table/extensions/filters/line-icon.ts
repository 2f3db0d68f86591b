const SVG = 'http://www.w3.org/2000/svg';

/** A picture for a button, from a path in a square of 16. It is drawn in the colour of the text. */
export function lineIcon(path: string): SVGElement {
  const icon = document.createElementNS(SVG, 'svg');
  const attributes = {
    viewBox: '0 0 16 16',
    width: '1em',
    height: '1em',
    fill: 'none',
    stroke: 'currentColor',
    'stroke-width': '1.5',
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
    'aria-hidden': 'true',
  };
  for (const [name, value] of Object.entries(attributes)) icon.setAttribute(name, value);
  icon.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', path);
  return icon;
}

export const FUNNEL = 'M2.5 3h11L9.5 8.2V12l-3 1.5V8.2z';
export const CROSS = 'm4.5 4.5 7 7m0-7-7 7';
export const CHEVRON = 'm4.5 6.5 3.5 3.5 3.5-3.5';
export const CALENDAR = 'M2 3.5h12V14H2zM2 7h12M5 1.5v3M11 1.5v3';
