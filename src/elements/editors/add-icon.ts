/** Adds a picture that is one stroked path on a grid of 16 by 16. */
export function addIcon(parent: Element, path: string): void {
  const draw = (into: Element, tag: string): Element =>
    into.appendChild(document.createElementNS('http://www.w3.org/2000/svg', tag));
  const svg = draw(parent, 'svg');
  svg.ariaHidden = 'true';
  svg.setAttribute('viewBox', '0 0 16 16');
  draw(svg, 'path').setAttribute('d', path);
}
