// Real PDF files, with Poppler, qpdf and pdf-lib on the other side.

const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { PDFDocument } = require('pdf-lib');
const { decodeTextString, encodeTextString, formatString, parseString } = require('../../lib/pdf');
const { outputOf, temporaryFolder } = require('../support/processes');

const file = join(temporaryFolder(), 'test.pdf');

const TEXTS = [
  'plain',
  'unbalanced )( and \\ backslash',
  '€ • † … — ﬁ Ł œ ™ ˘ ˙ é ÿ',
  'no\u00a0break, soft\u00adhyphen',
  'þÿ starts like a BOM',
  'ÿþ as well',
  'ï»¿ and this',
  'Привет 山川 😀',
  'bytes of delimiters: \u0128\u0129\u015c\u010d\u0a05',
  'a\ttab',
];

function pdfWithTitle(token) {
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    '<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]/Resources<<>>>>',
    `<</Title ${token}>>`,
  ];
  let body = '%PDF-2.0\n';
  let table = '0000000000 65535 f \n';
  objects.forEach((object, i) => {
    table += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${i + 1} 0 obj\n${object}\nendobj\n`;
  });
  return `${body}xref\n0 5\n${table}trailer\n<</Size 5/Root 1 0 R/Info 4 0 R>>\nstartxref\n${body.length}\n%%EOF\n`;
}

describe.each(TEXTS)('%s', (text) => {
  test.each([false, true])('is read back by pdfinfo and qpdf (hex: %p)', (hex) => {
    writeFileSync(file, pdfWithTitle(formatString(encodeTextString(text), { hex })));
    expect(/^Title: +(.*)$/m.exec(outputOf('pdfinfo', ['-enc', 'UTF-8', file]))[1]).toBe(text);
    expect(JSON.parse(outputOf('qpdf', ['--json=1', file])).objects['4 0 R']['/Title']).toBe(text);
  });

  test('in UTF-8 is read back by qpdf', () => {
    writeFileSync(file, pdfWithTitle(formatString(encodeTextString(text, { utf8: true }))));
    expect(JSON.parse(outputOf('qpdf', ['--json=1', file])).objects['4 0 R']['/Title']).toBe(text);
  });

  test('is read back from a file that pdf-lib wrote', async () => {
    const document = await PDFDocument.create();
    document.setTitle(text);
    const bytes = Buffer.from(await document.save({ useObjectStreams: false }));
    expect(decodeTextString(parseString(bytes, bytes.indexOf('/Title') + 6).bytes)).toBe(text);
  });
});
