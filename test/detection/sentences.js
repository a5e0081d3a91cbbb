// Everyday text that the model was not trained on, and the encodings that each is tried in.

const { Iconv } = require('iconv');
const lite = require('iconv-lite');

const SENTENCES = {
  fr: [
    'Veuillez vérifier la facture ci-jointe : le dépôt a été reçu hier, à côté de la fenêtre.',
    'windows-1252 iso-8859-1 cp437 cp850 cp863 macroman',
  ],
  de: [
    'Die Größe der Lieferung wurde geändert, bitte prüfen Sie die übrigen Beträge für März.',
    'windows-1252 cp437 cp850 macroman',
  ],
  pt: [
    'Não foi possível concluir a operação, porque as informações do usuário estão incompletas.',
    'windows-1252 cp850 cp860 macroman',
  ],
  da: [
    'Vi mødes på færgen i morgen, så husk at købe øl og æbler før klokken ni.',
    'windows-1252 cp865 macroman',
  ],
  is: [
    'Það er því miður ekki hægt að opna þessa skrá núna, reyndu aftur síðar í kvöld.',
    'windows-1252 iso-8859-10 cp861 maciceland',
  ],
  cy: [
    'Mae dŵr yn y tŷ, ac mae sŵn mawr yn dod o gefn y tŷ bob nos ers i ŵr y siop alw.',
    'iso-8859-14',
  ],
  eo: [
    'Ĉu vi ŝatas manĝi ĉi tie hodiaŭ, aŭ ĉu ni serĉu alian manĝejon ĉe la ĝardeno?',
    'iso-8859-3',
  ],
  pl: [
    'Proszę sprawdzić, czy załącznik został wysłany, ponieważ wiadomość wróciła z błędem.',
    'windows-1250 iso-8859-2 iso-8859-13 iso-8859-16 cp852 maccenteuro',
  ],
  cs: [
    'Příští týden přijedeme později, protože šéf ještě neschválil žádost o dovolenou.',
    'windows-1250 iso-8859-2 cp852 maccenteuro',
  ],
  ro: [
    'Vă rugăm să aşteptaţi câteva minute până când fişierul este încărcat în întregime.',
    'windows-1250 cp852',
  ],
  lt: [
    'Prašome palaukti, kol užsakymas bus išsiųstas į jūsų nurodytą adresą šią savaitę.',
    'windows-1257 iso-8859-4 iso-8859-13 cp775',
  ],
  tr: [
    'Siparişiniz yarın öğleden sonra kargoya verilecek, gecikme için özür dileriz.',
    'windows-1254 iso-8859-9 iso-8859-3 cp857 macturkish',
  ],
  vi: [
    'Đơn hàng của bạn đã được gửi đi và sẽ đến nơi trong vòng ba ngày làm việc.',
    'viscii CP1258',
  ],
  ru: [
    'Ваш заказ уже собран и будет доставлен завтра. Если Вас не будет дома, позвоните нам.',
    'windows-1251 koi8-r iso-8859-5 cp855 cp866 maccyrillic',
  ],
  uk: [
    "Її замовлення вже готове, і кур'єр привезе його завтра після обіду до під'їзду.",
    'windows-1251 koi8-u cp1125',
  ],
  kk: [
    'Сіздің тапсырысыңыз ертең түстен кейін жеткізіледі, үйде болуыңызды өтінеміз, рақмет.',
    'rk1048 pt154',
  ],
  tg: [
    'Фармоиши шумо пагоҳ баъд аз нисфирӯзӣ ба ҷои кор расонида мешавад, раҳмат ба шумо.',
    'koi8-t',
  ],
  el: [
    'Η παραγγελία σας θα παραδοθεί αύριο το απόγευμα. Άλλη μέρα δεν υπάρχει διαθέσιμη.',
    'windows-1253 iso-8859-7 cp737 cp869 macgreek',
  ],
  he: [
    'ההזמנה שלך תגיע מחר אחרי הצהריים, ואם לא תהיה בבית נשאיר אותה אצל השכנים.',
    'windows-1255 iso-8859-8 cp856 cp862',
  ],
  ar: [
    'سيصل طلبك غدا بعد الظهر، وإذا لم تكن في المنزل فسوف نتركه عند الجيران.',
    'windows-1256 iso-8859-6',
  ],
  th: ['สินค้าของคุณจะถูกจัดส่งในวันพรุ่งนี้ตอนบ่าย กรุณารอรับที่บ้าน', 'windows-874 iso-8859-11'],
  ka: [
    'თქვენი შეკვეთა ხვალ შუადღის შემდეგ ჩამოვა, გთხოვთ სახლში დაგვხვდეთ.',
    'georgianps georgianacademy',
  ],
  hy: ['Ձեր պատվերը կհասնի վաղը կեսօրից հետո, խնդրում ենք լինել տանը', 'armscii8'],
  ja: [
    'ご注文の商品は明日の午後にお届けします。メールをご確認ください。',
    'shift_jis euc-jp ISO-2022-JP',
  ],
  ko: [
    '주문하신 상품은 내일 오후에 배송될 예정이니 메일을 확인해 주세요.',
    'cp949 JOHAB ISO-2022-KR',
  ],
  'zh-Hans': ['您订购的商品将于明天下午送到，请注意查收电子邮件。', 'gb18030 HZ'],
  'zh-Hant': ['您訂購的商品將於明天下午送到，請注意查收電子郵件。', 'big5 EUC-TW gb18030'],
};

/** Labels in capitals are libiconv's, and the rest are iconv-lite's. */
const isGnu = (label) => label !== label.toLowerCase();

function encode(text, label) {
  if (!isGnu(label)) return lite.encode(text, label);
  // A line end brings an encoding with state back to ASCII.
  return new Iconv('UTF-8', label).convert(`${text}\n`);
}

function decode(bytes, label) {
  return isGnu(label)
    ? new Iconv(label, 'UTF-8').convert(bytes).toString()
    : lite.decode(bytes, label);
}

const sentence = (language) => SENTENCES[language][0];

const PAIRINGS = Object.entries(SENTENCES).flatMap(([language, [, labels]]) =>
  labels.split(' ').map((label) => [language, label]),
);

module.exports = { PAIRINGS, decode, encode, sentence };
