/** The HTML that LibreOffice Calc puts on the clipboard. A cell is its markup, or that and the number behind it. */
export function libreOffice(rows) {
  const cell = (content) => {
    const [markup, number] = [content].flat();
    return `\t\t<td align="left"${number ? ` sdval="${number}" sdnum="1033;"` : ''}>${markup}</td>\n`;
  };
  return `<!DOCTYPE html>\n<html>\n<head>\n\t<meta name="generator" content="LibreOffice 7.4.7.2 (Linux)"/>\n</head>
<body>\n<table cellspacing="0" border="0">\n${rows.map((row) => `\t<tr>\n${row.map(cell).join('')}\t</tr>\n`).join('')}</table>\n</body>\n</html>\n`;
}
