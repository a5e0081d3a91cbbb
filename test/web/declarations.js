// [what it shows, Content-Type, the start of a document, what is declared]. The answers are model-labelled
// from HTML, MIME Sniffing, Fetch, RFC 7303 and CSS Syntax. test/integration puts BROWSER_CASES to Chromium.

const HTML = 'text/html';
const META = '<meta charset=koi8-r>';
const OTHER = '<meta charset=iso-8859-5>';
const XML = '<?xml version="1.0" encoding="koi8-r"?>';
const LONG = ' '.repeat(3000);
const pragma = (content) => `<meta http-equiv=Content-Type content=${content}>`;

const header = (value, encoding) => [value, value, '', encoding && `${encoding} header`];
const meta = (name, markup, encoding = 'koi8-r') => [name, HTML, markup, `${encoding} meta`];
const hidden = (name, markup) => meta(name, markup + OTHER, 'iso-8859-5');

const BROWSER_CASES = [
  header('text/html;charset=KOI8-R', 'koi8-r'),
  header('TEXT/HTML ;  CHARSET="koi8-r"', 'koi8-r'),
  header('text/html;charset=latin1', 'windows-1252'),
  header('text/html;charset=koi8-r;charset=gbk', 'koi8-r'),
  header('text/html;a=";charset=gbk";charset=koi8-r', 'koi8-r'),
  header('text/html;charset="koi\\8-r"gbk', 'koi8-r'),
  header('text/html;charset="koi8-r', 'koi8-r'),
  header('text/html;charset;charset=koi8-r', 'koi8-r'),
  header('text/html;charset=koi8-r, text/html', 'koi8-r'),
  header('text/html;charset=gbk, text/html;charset=koi8-r', 'koi8-r'),
  header('text/html;charset=koi8-r, */*', 'koi8-r'),
  header('text/html;a=",";charset=koi8-r', 'koi8-r'),
  header('text/html;charset=x-user-defined', 'x-user-defined'),
  header('text/html;charset=iso-2022-kr', 'replacement'),
  header('text/html;charset=utf-16', 'utf-16le'),
  ['another type drops the charset', 'text/plain;charset=gbk, text/html', META, 'koi8-r meta'],
  ['a space before =', 'text/html;charset =gbk', META, 'koi8-r meta'],
  ['an unknown charset', 'text/html;charset=utf-7', META, 'koi8-r meta'],
  ['the header before a tag', 'text/html;charset=koi8-r', OTHER, 'koi8-r header'],
  ['a BOM before the header', 'text/html;charset=koi8-r', '\xef\xbb\xbf', 'utf-8 bom'],
  ['a big-endian BOM', 'text/html;charset=koi8-r', '\xfe\xff', 'utf-16be bom'],

  meta('capitals and spaces', '<META\nCHARSET = " KOI8-R ">'),
  meta('a slash after the name', "<meta/charset='koi8-r'/>"),
  meta('a pragma', pragma('"text/html; charset=koi8-r"')),
  meta('a pragma that comes last', '<meta content="charset=koi8-r;x" http-equiv="content-type">'),
  meta('quotes in a pragma', pragma(`"charset charset = 'koi8-r'"`)),
  meta(
    'charset before content',
    '<meta http-equiv=content-type content="charset=gbk" charset=koi8-r>',
  ),
  meta('the first of two tags', META + OTHER),
  meta('UTF-16 in a tag', '<meta charset=utf-16be>', 'utf-8'),
  meta('x-user-defined in a tag', '<meta charset=x-user-defined>', 'windows-1252'),
  meta('an empty comment', `<!-->${META}-->${OTHER}`),
  meta('a comment that ends in --!>', `<!-- --!>${META}-->${OTHER}`),
  meta('a tag early in the body', `<body><p>a < b</p>${META}`),
  meta('a tag late in the head', `<html><head><title>a</title><script>${LONG}</script>${META}`),
  meta('a tag after 60 KB', `<head><style>${LONG.repeat(20)}</style><link rel=a>${META}`),
  meta('a tag in noscript', `<noscript>${META}</noscript>${OTHER}`),
  hidden('no pragma', '<meta content="text/html; charset=koi8-r">'),
  hidden('an open quote in a pragma', pragma(`"charset='koi8-r"`)),
  hidden('an unknown label', '<meta charset=utf-7>'),
  hidden('a slash that joins the value', '<meta charset=koi8-r/>'),
  hidden('a longer name', '<metadata charset=koi8-r>'),
  hidden('an end tag', '</meta charset=koi8-r>'),
  hidden('a comment', `<!-- > ${META} -->`),
  hidden('an attribute', `<link title="> ${META}">`),
  hidden('an instruction', `<? ${META}`),
  hidden('a script', `<script>'</scripts>${META}'</SCRIPT >`),
  hidden('a script in a script', `<script><!-- <script></script>${META} --></script>`),
  hidden('a style', `<style>/* ${META} */</style>`),
  hidden('a title', `<title>${META}</title>`),
  ['an XML declaration in HTML', HTML, XML, 'koi8-r xml'],

  ['XML', 'application/xml', XML, 'koi8-r xml'],
  ['single quotes in XML', 'text/xml', "<?xml version='1.0' encoding = 'KOI8-R'?>", 'koi8-r xml'],
  ['the header before XML', 'text/xml;charset=iso-8859-5', XML, 'iso-8859-5 header'],
  ['XML with no encoding', 'application/xhtml+xml', '<?xml version="1.0"?>', 'utf-8 xml'],
];

const wide = (size, isBig) =>
  Array.from('<?xml version="1.0"?>', (each) =>
    each[isBig ? 'padStart' : 'padEnd'](size, '\0'),
  ).join('');

const OTHER_CASES = [
  header('text/html'),
  header('charset=koi8-r'),
  header('text/html;a="b" charset=koi8-r'),
  header('text /html;charset=koi8-r'),
  header("text/html;charset='koi8-r'"),
  header('text/html;charset="";charset=koi8-r'),
  header('text/html;charset=\u212aoi8-r'),
  header('text/html;charset=;charset=koi8-r', 'koi8-r'),
  header('text/html;charset=koi8-r, text/html;charset=gbk, text/html', 'koi8-r'),
  header('application/json', 'utf-8'),
  header('application/ld+json; charset=koi8-r', 'utf-8'),
  meta('the first of two attributes', '<meta charset=koi8-r charset=gbk>'),
  meta('a tag before an XML declaration', `<?xml version="1.0" encoding="gbk"?>${META}`),
  ['a tag that is cut', HTML, '<meta charset="koi8-r" ', undefined],
  ['a tag late in the body', HTML, `<body>${LONG}${META}`, undefined],
  ['a tag after 64 KB', HTML, LONG.repeat(22) + META, undefined],
  ['a tag in plain text', 'text/plain', META, undefined],
  ['a style sheet in XML', 'text/xml', '<?xml-stylesheet href="a.xsl"?>', undefined],
  ['a tag in XML', 'text/xml', META, undefined],
  ['a space before XML', 'text/xml', ` ${XML}`, undefined],
  ['HTML with no type', undefined, `\n<!doctype html>${META}`, 'koi8-r meta'],
  ['XML with a useless type', 'application/octet-stream', XML, 'koi8-r xml'],
  ['text with no type', undefined, `Write ${META}`, undefined],
  ['UTF-16LE XML', 'text/xml', wide(2, false), 'utf-16le xml'],
  ['UTF-16BE XML', HTML, wide(2, true), 'utf-16be xml'],
  ['UTF-32LE XML', undefined, wide(4, false), 'utf-32le xml'],
  ['UTF-32BE XML', 'application/rss+xml', wide(4, true), 'utf-32be xml'],
  ["UTF-32's BOM in XML", 'text/xml', '\xff\xfe\0\0', 'utf-32le bom'],
  ["UTF-32's BOM in HTML", HTML, '\xff\xfe\0\0', 'utf-16le bom'],
  ['CSS', 'text/css', '@charset "koi8-r";', 'koi8-r css'],
  ['UTF-16 in CSS', 'text/css', '@charset "utf-16";', 'utf-8 css'],
  ['the header before CSS', 'text/css;charset=gbk', '@charset "koi8-r";', 'gbk header'],
  ['single quotes in CSS', 'text/css', "@charset 'koi8-r';", undefined],
  ['capitals in CSS', 'text/css', '@CHARSET "koi8-r";', undefined],
  ['no semicolon in CSS', 'text/css', '@charset "koi8-r" ;', undefined],
];

module.exports = { BROWSER_CASES, OTHER_CASES };
